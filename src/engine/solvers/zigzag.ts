/** An unstable rule shows itself by an error that alternates from node to node. */
import type { Problem } from "../problem/problem.ts";

/** The fourth difference, scaled to give the height of a zigzag. */
const ZIGZAG = [1, -4, 6, -4, 1].map((weight) => weight / 16);
/** A zigzag of this share of the solution's size shows in a plot. */
export const VISIBLE = 0.01;
/** A jump in the solution makes four such differences alternate, so a zigzag needs more. */
const FEWEST_TURNS = 6;

/** `values` holds `stride` channels at each node. A zigzag that stays below the height `least` is let pass. */
export function zigzagWarnings(
  problem: Problem,
  mesh: Float64Array,
  values: Float64Array,
  advice: string,
  { stride = problem.channels.count, least = 0 } = {},
): string[] {
  const { components } = problem.channels;
  const [before, turns] = [new Float64Array(components), new Int32Array(components)];
  for (let node = 0, size = 0; node + ZIGZAG.length <= mesh.length; node++) {
    for (let k = 0; k < components; k++) {
      let height = 0;
      for (let j = 0; j < ZIGZAG.length; j++) height += ZIGZAG[j] * values[(node + j) * stride + k];
      size = Math.max(size, Math.abs(values[node * stride + k]));
      turns[k] = Math.abs(height) > VISIBLE * size && height * before[k] < 0 ? turns[k] + 1 : 0;
      before[k] = height;
      if (turns[k] < FEWEST_TURNS || Math.abs(height) < least) continue;
      const place = problem.place(mesh[node + 1 - turns[k]]);
      return [
        `From about ${place} the values zigzag from node to node, so they may be wrong: the steps are too long, or the rule is unstable here. ${advice}`,
      ];
    }
  }
  return [];
}
