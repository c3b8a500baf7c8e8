import { VolterraError } from "../../errors.ts";
import { checkConvergent } from "../check-posed.ts";
import { StatedProblem } from "../model.ts";
import { type LoweredProblem, shown } from "../source.ts";
import type { Traits } from "../traits.ts";
import { isImproper } from "../tree/algebra.ts";
import { isImpulse } from "../tree/impulses.ts";
import { collect, hasUnknown } from "../tree/node.ts";
import { type TwoVariableForm, twoVariableForm } from "./form.ts";
import { twoVariableTraits } from "./traits.ts";

/** A problem in two variables. */
export class TwoVariableProblem extends StatedProblem {
  /** The sides of the rectangle. */
  readonly lengths: number[];
  /** Empty where there is an obstacle. */
  readonly form: TwoVariableForm = { residuals: [], terms: [] };
  /** Why the equations have no normal form, so that no method can take them. */
  readonly obstacle?: string;
  readonly traits: Traits;

  constructor(source: LoweredProblem) {
    super(source);
    this.lengths = this.variables.map(({ from, to }) => to - from);
    checkConvergent(source, source.equations);
    if (collect(source.equations, (node) => isImpulse(node) || (isImproper(node) && hasUnknown(node))).length > 0) {
      const message =
        "In two variables, the forcing can have no impulse, and an integral of the unknown no infinite limit.";
      throw new VolterraError("not-applicable", message, { field: "equations[0]" });
    }
    try {
      this.form = twoVariableForm(source, this.lengths);
    } catch (error) {
      if (!(error instanceof VolterraError) || error.kind !== "not-applicable") throw error;
      this.obstacle = error.message;
    }
    this.traits = twoVariableTraits(source, this.obstacle ? undefined : this.form, this.lengths);
  }

  /** A distance from the lower edge of an axis as the user's coordinate. */
  toUser(axis: number, distance: number): number {
    const { from, to } = this.variables[axis];
    return distance === this.lengths[axis] ? to : from + distance;
  }

  /** The same as the user would name it: "x = 1.5". */
  place(axis: number, distance: number): string {
    return `${this.variables[axis].name} = ${shown(this.toUser(axis, distance))}`;
  }
}
