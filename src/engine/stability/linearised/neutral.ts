/** An equation that delays its highest derivative has chains of roots that climb for ever towards vertical lines. */
import { VolterraError } from "../../errors.ts";
import { isWhole } from "../../numerics/numbers.ts";
import { range } from "../../numerics/arrays.ts";
import type { RateFunction } from "./rate-function.ts";
import { equationCharacteristic } from "./equation-characteristic.ts";
import { type Linearisation, ordersOf } from "./linearisation.ts";
import { uncountable } from "./root-count.ts";

/** The longest delay may be at most this many times the delays' common measure. */
const MOST_MULTIPLES = 400;
/** Beyond a growth by this many e-folds in one such measure, a delayed term is lost in rounding. */
const E_FOLDS = 36;

/** The function whose roots are those lines: of the highest derivatives alone, and periodic. Undefined without chains. */
export function chainCharacteristic(linearisation: Linearisation): RateFunction | undefined {
  const orders = ordersOf(linearisation);
  const highest = linearisation.couplings.filter(
    ({ kernel, order, component }) => !kernel && order === orders[component],
  );
  const delays = highest.map(({ delay }) => delay).filter((delay) => delay > 0);
  if (delays.length === 0) return undefined;
  const longest = Math.max(...delays);
  const parts = range(MOST_MULTIPLES + 1).find((n) => n > 0 && delays.every((delay) => isWhole((n * delay) / longest)));
  if (!parts) throw uncountable("the highest derivative has delays without a common measure.");
  const couplings = highest.map((coupling) => ({ ...coupling, order: 0 }));
  const chains = equationCharacteristic({ ...linearisation, couplings });
  const present = equationCharacteristic({ ...linearisation, couplings: couplings.filter(({ delay }) => delay === 0) });
  if (present.log({ re: 1, im: 0 }).re === -Infinity) {
    const message =
      "The equations do not give the highest derivatives from their past, so perturbations may grow at any rate.";
    throw new VolterraError("not-applicable", message);
  }
  return { ...chains, step: longest / parts, reach: () => (E_FOLDS * parts) / longest };
}
