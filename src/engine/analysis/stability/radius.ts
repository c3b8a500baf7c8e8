import { VolterraError } from "../../errors.ts";
import type { MethodInput, StabilityTest, StabilityTestId } from "../../format.ts";
import { didYouMeanKey } from "../../notation/suggest.ts";
import { LruCache } from "../../numerics/memoize.ts";
import { configure, recurrenceOf } from "../../planning/plan.ts";
import type { StabilityDescription } from "../../stability/description.ts";
import { type Growth, growthOf, type TestKind, whyNot } from "../../stability/growth.ts";

const ARGUMENTS: Record<StabilityTestId, string[]> = {
  basic: ["z"],
  convolution: ["z"],
  abel: ["z", "alpha"],
  "two-delay": ["z", "delays"],
  "first-kind": ["alpha"],
};
/** The growth has long reached its limit at infinity by then, and beyond it rounding would decide. */
const LARGEST_ARGUMENT = 1e12;

const mistake = (name: string, message: string): VolterraError =>
  new VolterraError("input", message, { field: `test.${name}` });

const isPair = (value: unknown): value is [number, number] =>
  Array.isArray(value) && value.length === 2 && Number.isFinite(value[0]) && Number.isFinite(value[1]);

function checkKind(test: TestKind): void {
  const ids = Object.keys(ARGUMENTS);
  if (!ids.includes(test?.id)) {
    const hint = typeof test?.id === "string" ? didYouMeanKey(test.id, ids) : "";
    throw mistake("id", `A stability test needs one of the ids ${ids.join(", ")}.${hint}`);
  }
  const { id, alpha = id === "abel" ? NaN : 0, delays } = test;
  for (const [name, value] of Object.entries(test)) {
    // A caller who sweeps all five tests may well pass z to each.
    if (value === undefined || ["id", "z", ...ARGUMENTS[id]].includes(name) || (name === "alpha" && value === 0))
      continue;
    throw mistake(
      name,
      `The ${id} test has no argument "${name.slice(0, 40)}". It takes ${ARGUMENTS[id].join(" and ")}.`,
    );
  }
  if (!(typeof alpha === "number" && alpha >= 0 && alpha < 1)) {
    throw mistake("alpha", `The ${id} test needs "alpha", the exponent of its kernel: at least 0 and less than 1.`);
  }
  if (id === "two-delay" && !(isPair(delays) && delays[0] >= 0 && delays[1] > delays[0])) {
    throw mistake("delays", 'The two-delay test needs "delays": two numbers of steps [r₁, r₂] with 0 ≤ r₁ < r₂.');
  }
}

/** The method's coefficients. Throws a "not-applicable" error if it has none, or if the test makes no sense for it. */
export function describe(input: MethodInput, test?: TestKind): StabilityDescription {
  const { method, options } = configure(input);
  const description = recurrenceOf(method, options);
  if (typeof description === "string") throw new VolterraError("not-applicable", description);
  const reason = test && whyNot(description, test);
  if (reason) throw new VolterraError("not-applicable", reason);
  return description;
}

/** One for each method of a study, and as many again for the test before. */
const recent = new LruCache<Growth>(16);

export function growthFor(method: MethodInput, test: TestKind): Growth {
  checkKind(test);
  const description = describe(method, test);
  const { id, alpha, delays } = test;
  return recent.get(JSON.stringify([description, id, alpha, delays]), () => growthOf(description, test));
}

/** The factor by which the method's solution grows in each step on a test equation. */
export function spectralRadius(method: MethodInput, test: StabilityTest): number {
  const growth = growthFor(method, test);
  const { id, z } = test;
  if (id === "first-kind") return growth.radius(0, 0);
  if (!isPair(z)) {
    throw mistake(
      "z",
      `The ${id} test needs "z", a pair of numbers: ${id === "convolution" ? "[hλ, h²μ]" : "[Re, Im]"}.`,
    );
  }
  if (Math.hypot(...z) > LARGEST_ARGUMENT) {
    throw new VolterraError("limit", `The size of "z" is limited to ${LARGEST_ARGUMENT.toExponential()}.`, {
      field: "test.z",
    });
  }
  return growth.radius(...z);
}
