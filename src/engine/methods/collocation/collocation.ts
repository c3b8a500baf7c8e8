/** Classical collocation: on each step, the polynomial that satisfies the equation at the chosen points. */
import { defineMethod } from "../../contract/method.ts";
import { flag, grading, guess, steps } from "../../contract/options.ts";
import { abscissae, points, pointsInWords, quadrature, ruleOn, stages } from "../../contract/points.ts";
import { gradedMesh } from "../../numerics/mesh.ts";
import { collocateAt } from "../../solvers/collocation/collocate.ts";
import { iterated } from "../../solvers/collocation/iterated.ts";
import { collocationStability } from "../../stability/collocation.ts";
import { whyNotCollocation } from "../../theory/applicability/classes.ts";
import { whyNotGrading, whyNotRule } from "../../theory/applicability/quadrature-rule.ts";
import { afreshAtJumps } from "../../theory/breaks/on-mesh.ts";
import { collocationTheory } from "../../theory/families/collocation.ts";
import { twoVariableCollocation } from "./two-variables.ts";

export const collocation = defineMethod({
  id: "collocation",
  name: "Collocation",
  family: "Collocation",
  idea: "On each step, take the polynomial that satisfies the equation exactly at a few chosen points. Putting the result back into the equation once more gives the iterated solution.",
  formula: "u(t_{n,i}) = g(t_{n,i}) + \\int_0^{t_{n,i}} k(t_{n,i}, s, u(s))\\,ds, \\quad t_{n,i} = t_n + c_i h",
  orderInWords: "m with m points. At the nodes, 2m − 1 with Radau points, and 2m with Gauss points once iterated.",
  papers: ["012", "014", "015", "017", "018", "021", "005"],
  options: {
    steps,
    stages: stages(2, 1, 16),
    points: points("gauss", 16),
    grading,
    quadrature,
    iterated: flag({ label: "Iterated", help: "Put the solution back into the equation once more.", default: false }),
    guess,
  },
  ...collocationTheory("collocation"),
  label: (options) =>
    `${options.iterated ? "Iterated collocation" : "Collocation"}, ${pointsInWords(options)}${options.grading > 1 ? ", graded" : ""}`,
  whyNotApplicable(problem, options) {
    const { kind, derivatives } = problem.traits;
    if (options.iterated && (kind === "first" || kind === "mixed" || derivatives > 0)) {
      return "Iterating needs an equation that gives the unknown itself, and this one does not. Untick “iterated”.";
    }
    const nodes = abscissae(options);
    return (
      whyNotCollocation(problem, nodes) ??
      whyNotGrading(options) ??
      (options.quadrature === "collocation" ? whyNotRule(problem, nodes) : undefined)
    );
  },
  solve(problem, options, budget) {
    const points = abscissae(options);
    const rule = options.quadrature === "collocation" ? ruleOn(points) : undefined;
    const mesh = gradedMesh(problem.length, options.steps, options.grading);
    const solveStep = afreshAtJumps(problem);
    const run = collocateAt(problem, { mesh, points, rule, guess: options.guess, solveStep }, budget);
    return options.iterated ? { ...run, curve: iterated(run.curve, { rule }) } : run;
  },
  twoVariables: twoVariableCollocation,
  stability: (options) =>
    collocationStability({
      points: abscissae(options),
      quadrature: options.quadrature === "accurate" ? "exact" : "collocation",
    }),
});
