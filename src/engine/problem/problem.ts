import { unlessRefused } from "../errors.ts";
import { lazy } from "../numerics/memoize.ts";
import { checkPosed } from "./check-posed.ts";
import { Conditions } from "./conditions.ts";
import { findTraits } from "./find-traits.ts";
import { NormalForm } from "./normal-form.ts";
import type { System } from "./normal/system.ts";
import type { LoweredProblem } from "./source.ts";
import type { Traits } from "./traits.ts";
import type { Node } from "./tree/node.ts";

/** A normal form that is known to be well posed, with its conditions and its traits. */
export class Problem extends NormalForm {
  readonly conditions: Conditions;
  private readonly foundTraits = lazy(() => findTraits(this, this.conditions));

  constructor(source: LoweredProblem, system?: System) {
    super(source, system);
    checkPosed(this);
    this.conditions = new Conditions(this);
  }

  get traits(): Traits {
    return this.foundTraits();
  }

  /** It can be solved step by step: nothing in it looks ahead, and its conditions stand at the start. */
  get marches(): boolean {
    return !this.reach.ahead && this.conditions.areInitial;
  }

  /** The problem with equivalent equations in place of its own, or undefined if those have a kernel that is not integrable. */
  restated(equations: Node[]): Problem | undefined {
    return unlessRefused(() => new Problem(this.source, { equations, conditions: this.system.conditions }));
  }
}
