/** Continuous piecewise polynomials: one degree more than classical collocation on the same points. */
import { defineMethod } from "../contract/method.ts";
import { grading, guess, steps } from "../contract/options.ts";
import { abscissae, accurateOnly as quadrature, points, pointsInWords, stages } from "../contract/points.ts";
import { gradedMesh } from "../numerics/mesh.ts";
import { collocateAt } from "../solvers/collocation/collocate.ts";
import { collocationStability } from "../stability/collocation.ts";
import { declining, SECOND_KIND } from "../stability/description.ts";
import { secondOrThirdKindOnly, whyNotCollocation } from "../theory/applicability/classes.ts";
import { repeatsNode, whyNotGrading } from "../theory/applicability/quadrature-rule.ts";
import { collocationTheory } from "../theory/families/collocation.ts";
import { start, startNode, whyNotStart } from "../theory/start/start-value.ts";

export const continuousCollocation = defineMethod({
  id: "continuous-collocation",
  name: "Continuous collocation",
  family: "Third kind and cordial",
  idea: "Make each step's polynomial begin where the last one ended. That adds a degree, and an order, for the same number of unknowns. The first value is the equation's limit at the left end.",
  formula: "u(t_n + xh) = L_0(x)\\,y_n + \\sum_{j=1}^{m} L_j(x)\\,U_{n,j}, \\quad y_{n+1} = u(t_n + h)",
  orderInWords: "m + 1 with m points, but m with an even number of Gauss or Chebyshev points.",
  papers: ["006"],
  options: { steps, stages: stages(2, 1, 8), points: points("radau", 8), start, grading, quadrature, guess },
  presets: [{ name: "Two Chebyshev points", options: { stages: 2, points: "chebyshev" } }],
  ...collocationTheory("continuous-collocation", 1),
  label: (options) => `Continuous collocation, ${pointsInWords(options)}${options.grading > 1 ? ", graded" : ""}`,
  whyNotApplicable: (problem, options) =>
    secondOrThirdKindOnly(problem) ??
    repeatsNode(abscissae(options)) ??
    whyNotCollocation(problem, abscissae(options)) ??
    whyNotGrading(options) ??
    whyNotStart(problem, options.start),
  solve(problem, options, budget) {
    const mesh = gradedMesh(problem.length, options.steps, options.grading);
    const knownNodes = startNode(problem, options, mesh[1], budget);
    const scheme = { mesh, points: abscissae(options), back: 1, knownNodes, guess: options.guess };
    return collocateAt(problem, scheme, budget);
  },
  stability: (options) => declining(collocationStability({ points: abscissae(options), back: 1 }), SECOND_KIND),
});
