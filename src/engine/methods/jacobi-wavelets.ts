/** Jacobi wavelets span the piecewise polynomials, so this is collocation at Gauss-Jacobi points. */
import { defineMethod } from "../contract/method.ts";
import { choice, guess, integer, type Option, real, steps } from "../contract/options.ts";
import { GlobalRule } from "../history/point-rules.ts";
import { gradedMesh } from "../numerics/mesh.ts";
import { gaussJacobi } from "../numerics/rules.ts";
import { collocateAt, type Scheme } from "../solvers/collocation/collocate.ts";
import { collocationStability } from "../stability/collocation.ts";
import { declining, SECOND_KIND } from "../stability/description.ts";
import { powerKernelOnly, secondOrThirdKindOnly, whyNotCollocation } from "../theory/applicability/classes.ts";
import { collocationWarnings } from "../theory/applicability/collocation-warnings.ts";
import { collocationOrder } from "../theory/orders/collocation.ts";
import type { Discretisation } from "../theory/orders/discretisation.ts";

const ID = "jacobi-wavelets";

/** The weight must be integrable, and beyond these bounds the points crowd too close to tell apart. */
const exponent = (label: string, end: string): Option<number> =>
  real<number>(
    { min: -0.999, max: 50, slider: [-0.9, 3] },
    { label, help: `The Jacobi weight's exponent at the ${end} end of a step. It chooses the points.`, default: 0 },
  );

interface Wavelets {
  steps: number;
  degree: number;
  nu: number;
  gamma: number;
}

const pointsOf = ({ degree, nu, gamma }: Wavelets): number[] => [...gaussJacobi(degree + 1, nu, gamma).nodes];

const discretisation = (options: Wavelets): Discretisation => ({
  method: { id: ID, ...options },
  points: pointsOf(options),
  back: 0,
  steps: options.steps,
  grading: 1,
  closedOnLeft: true,
});

export const jacobiWavelets = defineMethod({
  id: ID,
  name: "Jacobi wavelets",
  family: "Third kind and cordial",
  idea: "Expand the solution in Jacobi polynomials on equal subintervals, and impose the equation at the zeros of the next polynomial. Nothing is evaluated at the left end. The integral may be one Gauss-Jacobi rule over the whole past.",
  formula:
    "a(t)\\,u(t) = f(t) + \\Bigl(\\frac{t}{2}\\Bigr)^{1-\\alpha} \\sum_{l=1}^{Q} \\omega_l\\,k(t, s_l, u(s_l)), \\quad s_l = \\frac{t(1 + x_l)}{2}",
  orderInWords: "M + 1 with degree M. With one Gauss-Jacobi rule, only down to the error of that rule.",
  papers: ["008"],
  options: {
    steps: { ...steps, help: "The number of subintervals: 2^(k − 1) at level k, though any number serves." },
    degree: integer<number>(0, 12, { label: "Degree", help: "The degree of the polynomial on each step.", default: 3 }),
    nu: exponent("ν", "right"),
    gamma: exponent("γ", "left"),
    quadrature: choice(["accurate", "gauss-jacobi"], {
      label: "Quadrature",
      help: "Integrals to rounding error, or by one Gauss-Jacobi rule over the whole past.",
      default: "accurate",
    }),
    quadraturePoints: integer<number>(1, 200, {
      label: "Rule points",
      help: "The number of nodes of that rule.",
      default: 10,
      applies: ({ quadrature }) => quadrature === "gauss-jacobi",
    }),
    guess,
  },
  presets: [
    { name: "Legendre", options: { nu: 0, gamma: 0 } },
    { name: "Chebyshev, first kind", options: { nu: -0.5, gamma: -0.5 } },
    { name: "Chebyshev, second kind", options: { nu: 0.5, gamma: 0.5 } },
  ],
  abscissae: pointsOf,
  label: ({ degree, nu, gamma }) =>
    `Jacobi wavelets, degree ${degree}${nu !== 0 || gamma !== 0 ? `, ν = ${nu}, γ = ${gamma}` : ""}`,
  whyNotApplicable: (problem, options) =>
    secondOrThirdKindOnly(problem) ??
    whyNotCollocation(problem, pointsOf(options)) ??
    (options.quadrature === "gauss-jacobi" ? powerKernelOnly(problem) : undefined),
  preRunWarnings(problem, options) {
    const { quadrature, quadraturePoints } = options;
    const floor = `One rule of ${quadraturePoints} nodes covers the whole past, so more steps cannot bring the error below that rule's. Compare with twice the nodes.`;
    return [
      ...collocationWarnings(problem, discretisation(options)),
      ...(quadrature === "gauss-jacobi" ? [floor] : []),
    ];
  },
  order: (problem, options, query) => collocationOrder(problem, discretisation(options), query),
  solve(problem, options, budget) {
    const mesh = gradedMesh(problem.length, options.steps);
    const global: Scheme["rule"] = ({ diagonal }) => new GlobalRule(options.quadraturePoints, diagonal.power);
    const rule = options.quadrature === "gauss-jacobi" ? global : undefined;
    const run = collocateAt(problem, { mesh, points: pointsOf(options), rule, guess: options.guess }, budget);
    return { ...run, closedOnLeft: true };
  },
  stability: (options) =>
    options.quadrature === "gauss-jacobi"
      ? "One rule over the whole past moves its nodes at every step, so there is no recurrence."
      : declining(collocationStability({ points: pointsOf(options) }), SECOND_KIND),
});
