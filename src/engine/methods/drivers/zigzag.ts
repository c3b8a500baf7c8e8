/** An unstable multistep rule shows itself by an error that alternates from node to node. */
import type { Problem } from "../../problem/problem.ts";

/** The fourth difference, scaled to give the height of a zigzag. */
const ZIGZAG = [1, -4, 6, -4, 1].map((weight) => weight / 16);
/** A zigzag of this share of the solution's size shows in a plot. */
const VISIBLE = 0.01;
/** A jump in the solution makes four such differences alternate, so a zigzag needs more. */
const FEWEST_TURNS = 6;

/** `values` holds every channel at each node. */
export function zigzagWarnings(problem: Problem, mesh: Float64Array, values: Float64Array, advice: string): string[] {
  const { components, count } = problem.channels;
  const [before, turns] = [new Float64Array(components), new Int32Array(components)];
  for (let node = 0, size = 0; node + ZIGZAG.length <= mesh.length; node++) {
    for (let k = 0; k < components; k++) {
      let height = 0;
      for (let j = 0; j < ZIGZAG.length; j++) height += ZIGZAG[j] * values[(node + j) * count + k];
      size = Math.max(size, Math.abs(values[node * count + k]));
      turns[k] = Math.abs(height) > VISIBLE * size && height * before[k] < 0 ? turns[k] + 1 : 0;
      before[k] = height;
      if (turns[k] < FEWEST_TURNS) continue;
      const place = problem.place(mesh[node + 1 - FEWEST_TURNS]);
      return [
        `From about ${place} the values zigzag from node to node, so they may be wrong: the steps are too long, or the rule is unstable here. ${advice}`,
      ];
    }
  }
  return [];
}
