/**
 * Delays that depend on the unknown. A constant solution does not feel them, and a shift in one changes nothing to first
 * order. So each such value becomes an undelayed copy of its unknown, and gets its delay once the steady state is known.
 */
import { VolterraError } from "../../errors.ts";
import { NormalForm } from "../../problem/normal-form.ts";
import { hasStateTime } from "../../problem/normal/state-times.ts";
import { subtract } from "../../problem/tree/algebra.ts";
import { withoutFractionalOrders } from "../../problem/tree/fractional-integral.ts";
import { collect, constant, hasUnknown, type Node, T, UNKNOWN, unknown, variable } from "../../problem/tree/node.ts";
import { replace } from "../../problem/tree/rewrite.ts";
import { gathered, type Linearisation } from "./linearisation.ts";
import { constantDelay } from "./time-invariant.ts";

/** The variable that a time moves with: t, or that of an integral. */
const variableOf = ({ free }: Node): Node => variable(Math.max(0, 31 - Math.clz32(free & ~UNKNOWN)));

export class HeldDelays {
  /** Its components are the user's, then the copies, and then any that the normal form adds. */
  readonly form: NormalForm;
  /** The component that each copy is of. */
  readonly components: number[];
  private readonly values: Node[];

  constructor({ source }: NormalForm) {
    const values = collect(source.equations, ({ type, args }) => type === "unknown" && hasUnknown(args[0]), false);
    const copyOf = (node: Node): Node | undefined => {
      const k = values.findIndex(({ id }) => id === node.id);
      return k < 0 ? undefined : unknown(source.components + k, node.order, [variableOf(node.args[0])]);
    };
    const equations = [
      ...source.equations.map((root) => withoutFractionalOrders(replace(root, copyOf))),
      ...values.map(({ value }, k) => subtract(unknown(source.components + k, 0, [T]), unknown(value, 0, [T]))),
    ];
    if (equations.some(hasStateTime)) {
      const message = "A limit of an integral depends on the unknown, and a growth rate is found only where delays do.";
      throw new VolterraError("not-applicable", message);
    }
    this.values = values;
    this.components = values.map(({ value }) => value);
    this.form = new NormalForm(source, { equations, conditions: [] });
  }

  /** The form's linearisation at a steady state, with each copy turned back into its unknown, delayed. */
  held({ size, couplings }: Linearisation, state: readonly number[]): Pick<Linearisation, "size" | "couplings"> {
    const { components } = this;
    const atState = ({ type, value, order }: Node): Node | undefined =>
      type === "unknown" ? constant(order === 0 ? state[value] : 0) : undefined;
    const delays = this.values.map(({ args: [time] }) => constantDelay(variableOf(time), replace(time, atState)));
    if (delays.some((delay) => !(delay >= 0)))
      throw new VolterraError(
        "not-applicable",
        "At the steady state a delay is negative, so the equation looks ahead.",
      );
    const isCopy = (index: number): boolean => index - state.length in components;
    const renumbered = (index: number): number =>
      index < state.length ? index : (components[index - state.length] ?? index - components.length);
    const kept = couplings
      .filter(({ row }) => !isCopy(row))
      .map(({ row, component, delay, ...rest }) => ({
        ...rest,
        row: renumbered(row),
        component: renumbered(component),
        delay: delay + (delays[component - state.length] ?? 0),
      }));
    return { size: size - components.length, couplings: gathered(kept) };
  }
}
