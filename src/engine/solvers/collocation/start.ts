import { VolterraError } from "../../errors.ts";
import { firstKindRows } from "../../problem/find-traits.ts";
import { GENERIC } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { collect } from "../../problem/tree/node.ts";

/** Two times near the start, as shares of the domain. A right side that tends to 0 is clearly smaller at the second. */
const NEAR = [2 ** -60, 2 ** -200];
/** A right side this small at the start, beside its size elsewhere, is 0 but for rounding in typed constants. */
const VANISHED = 1e-9;
/** At an end, each derivative of sampled data is about this much less precise than the one before. */
const PER_DERIVATIVE = 300;
const CLEARLY_NOT_ZERO = 0.3;

/** An integral over a vanishing interval vanishes, so the rest of a first-kind equation must too. */
export function checkStart(problem: Problem, differentiations = 0): void {
  const { equations, terms, length, source } = problem;
  const rows = firstKindRows(problem);
  if (rows.length === 0 || equations.probes.some(({ time }) => time)) return;
  const sampledOrder = Math.max(
    0,
    ...collect(problem.system.equations, (node) => node.type === "sampled").map(({ order }) => order),
  );
  for (const row of rows) {
    const entries = equations.entries.flatMap((entry, k) =>
      entry.row === row ? [{ k, term: terms[entry.slot - equations.probes.length] }] : [],
    );
    if (entries.some(({ term }) => term.from(0) !== term.to(0))) continue;
    const at = (t: number): { rest: number; size: number; weight: number } => {
      const out = equations.at(t);
      const mass = ({ k, term }: (typeof entries)[number]): number => {
        const [s, lag] = [GENERIC * t, (1 - GENERIC) * t];
        return Math.abs(out[2 * equations.count + k] * t * term.kernel(t, s, lag) * term.typical(t, s, lag).density);
      };
      return {
        rest: Math.abs(out[row]),
        size: out[equations.count + row],
        weight: entries.reduce((all, entry) => all + mass(entry), 0),
      };
    };
    const [near, nearer] = NEAR.map((share) => at(share * length));
    const allowed =
      Math.max(VANISHED, Math.min(CLEARLY_NOT_ZERO, 10 * source.precision * PER_DERIVATIVE ** sampledOrder)) *
      Math.max(at(GENERIC * length).rest, at(GENERIC ** 6 * length).rest, nearer.size);
    if (!(nearer.rest > allowed && nearer.rest > 0.9 * near.rest)) continue;
    // Against a kernel such as 1/√(t − s), an unbounded solution can still give the integral a limit that is not 0.
    const growth = nearer.rest / nearer.weight / (near.rest / near.weight);
    if (!(growth > NEAR[0] / NEAR[1] / 2)) continue;
    const amount = nearer.rest > 2 * near.rest ? "unbounded" : `${shown(nearer.rest)} in size`;
    const [integral, other] =
      differentiations === 0 ? ["its", "the"] : [`derivative ${differentiations} of its`, "that of the"];
    const message =
      `No function solves this equation: at ${problem.place(0)} ${integral} integral is 0, but ${other} other side is ${amount}. ` +
      "In an equation of the first kind, both sides must vanish alike at the start.";
    throw new VolterraError("input", message, { field: source.fieldOf("equations", row) });
  }
}
