import type { Curve } from "../../contract/run.ts";

/** Through more evenly spaced points than this, a polynomial magnifies their errors a hundredfold near the ends. */
const MOST_POINTS = 12;

/** Mesh values, by node and then by component, joined on each step by the polynomial through `count` of them. */
export function stencilCurve(
  mesh: Float64Array,
  values: Float64Array,
  components: number,
  count: number,
  firstOf: (step: number) => number,
): Curve {
  return {
    mesh,
    valueIn(step, component, t) {
      const first = firstOf(step);
      let sum = 0;
      for (let j = first; j < first + count; j++) {
        let share = 1;
        for (let k = first; k < first + count; k++) if (k !== j) share *= (t - mesh[k]) / (mesh[j] - mesh[k]);
        sum += share * values[j * components + component];
      }
      return sum;
    },
  };
}

/** By centred polynomials of a degree. */
export function meshCurve(mesh: Float64Array, values: Float64Array, components: number, degree: number): Curve {
  const count = Math.min(Math.max(2, degree + 1), MOST_POINTS, mesh.length);
  const firstOf = (step: number): number => Math.max(0, Math.min(step - ((count - 2) >> 1), mesh.length - count));
  return stencilCurve(mesh, values, components, count, firstOf);
}
