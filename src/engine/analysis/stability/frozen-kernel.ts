/** For a kernel that is no convolution: the values K(t, t), with which each step resembles the basic test equation. */
import { unlessRefused } from "../../errors.ts";
import type { Complex } from "../../format.ts";
import { range } from "../../numerics/arrays.ts";
import { ComplexMatrix } from "../../numerics/complex-matrix.ts";
import { eigenvalues } from "../../numerics/eigenvalues.ts";
import { plan } from "../../planning/plan.ts";
import type { AnyProblem } from "../../problem/prepare.ts";
import { Problem } from "../../problem/problem.ts";
import { standardForm } from "../../problem/standard-form.ts";
import { asIntegralSystem } from "../../solvers/quadrature/integral-system.ts";

const STEPS = 96;

/** The eigenvalues of ∂k/∂y on the diagonal, along the solution. None unless the equation is smooth and of the second kind. */
export function diagonalValues(original: AnyProblem): Complex[] {
  if (!(original instanceof Problem) || !original.marches) return [];
  const { kind, singularity } = original.traits;
  const problem = kind === "second" && !singularity ? unlessRefused(() => asIntegralSystem(original)) : undefined;
  const form = problem && standardForm(problem);
  if (!problem || typeof form !== "object") return [];
  const { size } = form;
  const { run } = problem.traits.linear
    ? {}
    : (unlessRefused(() => plan(problem, { id: "collocation", points: "radau", steps: STEPS }).run()) ?? {});
  const curve = run && "curve" in run ? run.curve : undefined;
  const out = new Float64Array(size + size * size);
  return range(problem.traits.linear ? STEPS + 1 : (curve?.mesh.length ?? 0)).flatMap((n) => {
    const t = (problem.length * n) / STEPS;
    form.linearised(
      Float64Array.of(t, t, 0, ...range(size).map((k) => curve?.valueIn(Math.max(0, n - 1), k, t) ?? 0)),
      out,
    );
    const matrix = new ComplexMatrix(size);
    matrix.re.set(out.subarray(size));
    return out.every(Number.isFinite) ? eigenvalues(matrix) : [];
  });
}
