/** Two-step almost collocation whose two stages are solved one after the other. */
import { defineMethod } from "../contract/method.ts";
import { choice, type Option, real, steps } from "../contract/options.ts";
import { pointsInWords } from "../contract/points.ts";
import { basisValues, lagrangeBasis } from "../numerics/basis.ts";
import { solveRows } from "../numerics/linear.ts";
import { marchUniformly } from "../solvers/two-step/fixed-steps.ts";
import {
  completedBasis,
  lagRuleOf,
  nodesOf,
  type Polynomial,
  ruleOnSome,
  stabilityOf,
  type TwoStepScheme,
  vanishingAtPoints,
} from "../solvers/two-step/scheme.ts";
import {
  checkPoints,
  COEFFICIENTS,
  LEAST_GAP,
  schemeOrder,
  schemeWarnings,
  stagePoints,
  start,
  whyNotUniform,
} from "../theory/families/two-step.ts";

const STRUCTURES = ["triangular", "diagonal", "singly-triangular", "singly-diagonal"] as const;

interface Member {
  structure: (typeof STRUCTURES)[number];
  points: number[];
  phi0: number[];
  eigenvalue: number;
  coupling: number;
  beta2: number;
}

/** Indices among the nodes ξ. */
const [CURRENT, OLD_SECOND, FIRST, SECOND] = [1, 3, 4, 5];
/** A determinant this small beside its terms is rounding error. */
const SINGULAR = 1e-9;

const isSingly = ({ structure }: { structure?: unknown }): boolean => String(structure).startsWith("singly");

function triangular({ points, phi0 }: Member): TwoStepScheme {
  const nodes = nodesOf(points);
  return {
    points,
    basis: completedBasis(points, [vanishingAtPoints(points, phi0)]),
    degree: 4,
    lagRule: lagRuleOf(points),
    increments: [
      ruleOnSome(nodes, [OLD_SECOND, CURRENT, FIRST], points[0]),
      ruleOnSome(nodes, [CURRENT, FIRST, SECOND], points[1]),
    ],
    quadratureOrder: 4,
    isSequential: true,
  };
}

/** φ₀ and φ₁ for which ψ at the points is [2κ/c₁, 0; γ, 2κ/c₂], so that both stages have the Jacobian I − hκ ∂k/∂y. */
function singlyFunctions({ structure, points, eigenvalue, coupling, beta2 }: Member): Polynomial[] | string {
  if (points.some((c) => Math.abs(c - beta2) < LEAST_GAP)) return "β₂ must differ from both points.";
  const cubic = lagrangeBasis(nodesOf(points).slice(2));
  const [back, here] = [-1, 0].map((s) => basisValues(cubic, s).slice(2));
  const [p, q] = [back[0] * here[1], back[1] * here[0]];
  if (!(Math.abs(p - q) > SINGULAR * Math.abs(p))) return "No member of this family has these points. Choose others.";
  const wanted = [
    [(2 * eigenvalue) / points[0], 0],
    [structure === "singly-triangular" ? coupling : 0, (2 * eigenvalue) / points[1]],
  ];
  const rows = points.map((_, j) => [back[j], here[j]]);
  const atPoints = wanted.map((row, i) =>
    solveRows(
      rows,
      row.map((entry, j) => Number(i === j) - entry),
    )!,
  );
  return [1, beta2].map((zero, f) => {
    const factors = Float64Array.from(points, (c, i) => atPoints[i][f] / (c * (c - zero)));
    const line = lagrangeBasis(points);
    return (s) => s * (s - zero) * line.combine(s, factors, 0);
  });
}

/** The scheme, or why there is none. */
function schemeOf(member: Member): TwoStepScheme | string {
  const { structure, points } = member;
  if (structure === "triangular") return triangular(member);
  const free = structure === "diagonal" ? [() => 0, () => 0] : singlyFunctions(member);
  if (typeof free === "string") return free;
  return {
    points,
    basis: completedBasis(points, free),
    degree: 3,
    lagRule: lagRuleOf(points, [0, 2, 3]),
    increments: points.map((c, j) => ruleOnSome(nodesOf(points), [CURRENT, FIRST + j], c)),
    quadratureOrder: 3,
    isSequential: true,
  };
}

/** For options that were not declined. */
const accepted = (member: Member): TwoStepScheme => schemeOf(member) as TwoStepScheme;

const phi0: Option<number[]> = {
  label: "φ₀",
  help: "The coefficients q₀ and q₁ of the free factor of φ₀.",
  forms: [{ type: "numbers", ...COEFFICIENTS, minLength: 2, maxLength: 2 }],
  default: [1, -1],
  applies: ({ structure }) => structure === "triangular",
};

export const diagonallyImplicit = defineMethod({
  id: "diagonally-implicit",
  name: "Diagonally implicit two-step",
  family: "Multistep",
  idea: "Choose the two-step polynomial and its rules so that no stage needs a later one. Each stage is then a system of the equation's own size, which pays on large stiff systems. The A-stable members put their stages beyond the step.",
  formula:
    "Y_i = P(t_n + c_i h), \\quad P = \\varphi_0\\,y_{n-1} + \\varphi_1\\,y_n + \\sum_j \\chi_j\\,Y_j^{[n]} + \\sum_j \\psi_j \\Big(F_j + h \\sum_{l \\le j} W_{jl}\\,k_{jl}\\Big)",
  orderInWords: "4 for the triangular structure and 3 for the others, over the whole interval.",
  papers: ["020"],
  options: {
    steps,
    structure: choice(STRUCTURES, {
      label: "Structure",
      help: "Triangular: the second stage needs the first. Diagonal: they are independent. Singly: both have the same Jacobian factor κ.",
      default: "triangular",
    }),
    points: stagePoints(({ structure }) => (structure === "diagonal" ? [1.5, 4] : [2, 4]), 2, 2),
    phi0,
    eigenvalue: real<number>(
      { min: 1e-6, max: COEFFICIENTS.max, slider: [0.1, 5] },
      { label: "κ", help: "Each stage has the Jacobian I − hκ ∂k/∂y.", default: 1.5, applies: isSingly },
    ),
    coupling: real<number>(
      { ...COEFFICIENTS, slider: [-2, 2] },
      {
        label: "γ",
        help: "The share of the first stage's right side in the second stage.",
        default: 0.5,
        applies: ({ structure }) => structure === "singly-triangular",
      },
    ),
    beta2: real<number>(
      { ...COEFFICIENTS, slider: [-1, 1] },
      { label: "β₂", help: "The free zero of φ₁.", default: 0.25, applies: isSingly },
    ),
    start,
  },
  presets: [
    { name: "DITSAC4", options: { structure: "triangular", points: [2, 4], phi0: [1, -1] } },
    { name: "DTSAC", options: { structure: "diagonal", points: [1.5, 4] } },
    { name: "SDITSAC", options: { structure: "singly-triangular", points: [2, 4] } },
    { name: "SDTSAC", options: { structure: "singly-diagonal", points: [2, 4] } },
  ],
  settle(options) {
    checkPoints(options.points);
    return options;
  },
  abscissae: ({ points }) => points,
  label: ({ structure, points }) =>
    `Two-step, ${structure.replace("-", " ")}, ${pointsInWords({ points, stages: points.length })}`,
  whyNotApplicable(problem, options) {
    const scheme = schemeOf(options);
    return typeof scheme === "string" ? scheme : whyNotUniform(problem, scheme, options);
  },
  preRunWarnings: (problem, options) => schemeWarnings(problem, accepted(options)),
  order: (problem, options, query) => schemeOrder(problem, accepted(options), query),
  solve: (problem, options, budget) => marchUniformly(problem, accepted(options), options, budget),
  stability(options) {
    const scheme = schemeOf(options);
    return typeof scheme === "string" ? scheme : stabilityOf(scheme);
  },
});
