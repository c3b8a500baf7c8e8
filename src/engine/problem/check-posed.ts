/** Refuses problems that state no solution, whatever the method. */
import { VolterraError } from "../errors.ts";
import { wholeName } from "../notation/names.ts";
import type { NormalForm } from "./normal-form.ts";
import { GENERIC } from "./normal/term.ts";
import { reachOf, SAME_TIME } from "./reach.ts";
import { type LoweredProblem, shown } from "./source.ts";
import { isImproper } from "./tree/algebra.ts";
import { collect, constant, dependsOn, hasUnknown, isConstant, type Node, T, unknownsIn } from "./tree/node.ts";
import { replace } from "./tree/rewrite.ts";

const fieldOf = ({ source }: NormalForm, row: number): string => source.fieldOf("equations", row);

function checkUnknowns(problem: NormalForm): void {
  const { system, source } = problem;
  const idle = system.equations.findIndex((equation) => !hasUnknown(equation));
  if (idle >= 0) {
    const message = "No unknown is left in this equation once it is simplified, so it determines nothing.";
    throw new VolterraError("input", message, { field: fieldOf(problem, idle) });
  }
  const present = new Set(unknownsIn(...system.equations).map((node) => node.value));
  for (let component = 0; component < source.components; component++) {
    if (present.has(component)) continue;
    const message = `${source.nameOf(component)} drops out of the equations, so they do not determine it.`;
    throw new VolterraError("input", message, { field: "equations[0]" });
  }
}

const rowOfTerm = ({ equations }: NormalForm, k: number): number =>
  equations.entries.find(({ slot }) => slot === equations.probes.length + k)?.row ?? 0;

/** A branch that is never taken may hold anything. */
const holdsNoNumber = (node: Node): boolean =>
  !Number.isFinite(node.value) || (node.type !== "choice" && node.args.some(holdsNoNumber));

function checkDefined(problem: NormalForm): void {
  const { system, terms, length } = problem;
  const row = system.equations.findIndex(holdsNoNumber);
  if (row >= 0) {
    const message =
      "A constant in this equation has no finite real value: look for a division by zero, or a root or logarithm of a negative number. For a real cube root, write cbrt.";
    throw new VolterraError("input", message, { field: fieldOf(problem, row) });
  }
  terms.forEach((term, k) => {
    const isUndefinedAt = (t: number): boolean => {
      const s = term.from(t) + GENERIC * (term.to(t) - term.from(t));
      return term.from(t) !== term.to(t) && Number.isNaN(term.kernel(t, s, term.anchor(t) - s));
    };
    if (![GENERIC ** 9, GENERIC, 1].every((share) => isUndefinedAt(share * length))) return;
    const message =
      "The kernel has no real value between the limits of its integral: look for a root or logarithm of a negative number, such as s − t in place of t − s.";
    throw new VolterraError("input", message, { field: fieldOf(problem, rowOfTerm(problem, k)) });
  });
}

function checkIntegrable(problem: NormalForm): void {
  const { equations, variables } = problem;
  equations.terms.forEach(({ diagonal, start }, k) => {
    if (diagonal.power > -1 && start.power > -1) return;
    const row = rowOfTerm(problem, k);
    const { anchor, to } = equations.terms[k].trees;
    const inside = isConstant(anchor) ? shown(problem.toUser(anchor.value)) : "a point inside its interval";
    const met = anchor.id === T.id ? variables[0].name : anchor.id === to.id ? "its upper limit" : inside;
    const [power, place] =
      diagonal.power <= -1
        ? [diagonal.power, `where the variable of integration meets ${met}`]
        : [start.power, `at the end ${shown(problem.toUser(0))} of the integral`];
    const hint = problem.syntax.notes.map((note) => ` ${note}`).join("");
    const message = `The kernel is not integrable: ${place}, it grows like the distance to the power −${shown(-power)}, and the power must be above −1.${hint}`;
    throw new VolterraError("input", message, { field: fieldOf(problem, row) });
  });
}

function checkRange(problem: NormalForm): void {
  const { reach, length, source, system } = problem;
  if (reach.latest > length * (1 + SAME_TIME)) {
    const message = `The equation needs the unknown at ${problem.place(reach.latest)}, which is outside the domain.`;
    throw new VolterraError("input", message, { field: "equations[0]" });
  }
  if (reach.earliest >= -SAME_TIME * length) return;
  system.equations.forEach((_, component) => {
    if (problem.initialFunctions[component]) return;
    const others = (node: Node): Node | undefined =>
      node.type === "unknown" && node.value !== component ? constant(Math.PI) : undefined;
    const { earliest } = reachOf(
      source,
      system.equations.map((equation) => replace(equation, others)),
    );
    if (earliest >= -SAME_TIME * length) return;
    const name = wholeName(source.nameOf(component));
    if (!name)
      throw new VolterraError(
        "not-applicable",
        "A nested integral or a Caputo derivative cannot be delayed to before the domain.",
      );
    const message = `The equation needs ${name} back to ${problem.place(earliest)}, outside the domain. Give a history for ${name}.`;
    throw new VolterraError("input", message, { field: `history.${name}` });
  });
}

/** Shares of the domain at which an integral with an infinite limit is tried. */
const TRIED = [GENERIC ** 5, GENERIC, 1];

export function checkConvergent(source: LoweredProblem, roots: readonly Node[]): void {
  roots.forEach((root, row) => {
    for (const node of collect([root], (x) => isImproper(x) && !hasUnknown(x))) {
      const variables = collect([node], (x) => x.type === "variable" && dependsOn(node, x)).sort(
        (a, b) => a.value - b.value,
      );
      const value = source.compiler.function(node, variables);
      const converges = (share: number): boolean =>
        Number.isFinite(value(...variables.map((_, k) => share * GENERIC ** k * source.length)));
      if (TRIED.some(converges)) continue;
      const message =
        "An integral with an infinite limit diverges, or converges too slowly to be computed: its integrand, with any history put in, does not decay fast enough, or has no value there.";
      throw new VolterraError("input", message, { field: source.fieldOf("equations", row) });
    }
  });
}

export function checkPosed(problem: NormalForm): void {
  checkConvergent(problem.source, problem.system.equations);
  checkDefined(problem);
  checkUnknowns(problem);
  checkIntegrable(problem);
  checkRange(problem);
}
