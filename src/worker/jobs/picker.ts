/** What the list of methods offers for a problem. */
import { roughness } from "../../engine/analysis/roughness.ts";
import { seemsAStable } from "../../engine/analysis/stability/summary.ts";
import type { MethodStatus } from "../../engine/contract/description.ts";
import { unlessRefused, VolterraError } from "../../engine/errors.ts";
import type { MethodInput, ProblemInput } from "../../engine/format.ts";
import { toDigits } from "../../engine/numerics/numbers.ts";
import { describeMethods, plan, type Plan, recurrenceOf } from "../../engine/planning/plan.ts";
import { type AnyProblem, prepare } from "../../engine/problem/prepare.ts";
import { firstKindRadius } from "../../engine/stability/divergence.ts";
import { growthOf, isOnCircle, ON_THE_CIRCLE, whyNot } from "../../engine/stability/growth.ts";
import { type MethodComparison, COMPARISONS, FAMILIAR_METHODS } from "../../gallery/familiar-methods.ts";

export interface Offer {
  name: string;
  /** For a method of the catalogue: its defaults, or where they do not apply the first preset that does. */
  method: MethodInput;
  declined?: string;
  /** Words that a search may use beside its name. */
  aliases: string;
}

export interface Offers {
  /** `suits` marks those of the short list. */
  familiar: (Offer & { suits: boolean })[];
  /** Each has those of its presets that apply. */
  catalogue: (Offer & { presets: Offer[] })[];
  comparisons: Omit<MethodComparison, "suits">[];
}

const MOST_COMPARISONS = 3;

/** How each method would join the study. It takes the steps of those beside it, so that they can be compared. */
export function offerMethods({ problem, beside }: { problem: ProblemInput; beside: MethodInput[] }): Offers {
  const prepared = prepare(problem);
  const statusOf = (method: MethodInput): MethodStatus => plan(prepared, method).status();
  const steps = beside.find(
    (method) => typeof method.steps === "number" && !unlessRefused(() => statusOf(method).counts),
  )?.steps;
  const tryOut = (name: string, input: MethodInput, aliases = ""): Offer & { warns?: boolean } => {
    try {
      const { driver, options, counts } = statusOf(input);
      const method =
        steps !== undefined && driver === "steps" && !counts && "steps" in options ? { steps, ...input } : input;
      const tried = [method, input].map((each) => ({ method: each, ...statusOf(each) }));
      const { method: best, declined, preRunWarnings } = tried.find((each) => !each.declined) ?? tried[1];
      return { name, aliases, method: best, declined, warns: preRunWarnings.length > 0 };
    } catch (thrown) {
      if (thrown instanceof VolterraError) return { name, aliases, method: input, declined: thrown.message };
      throw thrown;
    }
  };
  return {
    familiar: FAMILIAR_METHODS.map(({ name, method, aliases, suits }) => {
      const { warns, ...offer } = tryOut(name, method, aliases);
      return { ...offer, suits: !offer.declined && !warns && !!suits?.(prepared.traits) };
    }),
    catalogue: describeMethods().map(({ id, name, family, idea, presets: all }) => {
      const presets = all
        .map((preset) => tryOut(preset.name, { id, ...preset.options }))
        .filter(({ declined }) => !declined);
      const plain = tryOut(name, { id }, [id, family, idea, ...all.map((preset) => preset.name)].join(" "));
      return {
        ...plain,
        ...(plain.declined && presets.length > 0 && { method: presets[0].method, declined: undefined }),
        presets,
      };
    }),
    comparisons: COMPARISONS.flatMap(({ name, tab, methods, suits }) => {
      const offers = suits(prepared.traits) ? methods.map((method) => tryOut(name, method)) : [];
      return offers.length > 0 && offers.every(({ declined }) => !declined)
        ? { name, tab, methods: offers.map(({ method }) => method) }
        : [];
    }).slice(0, MOST_COMPARISONS),
  };
}

function orderInShort(problem: AnyProblem, planned: Plan, rough: number): string | undefined {
  const { counts, driver, preRunWarnings } = planned.status();
  if (counts)
    return counts.what === "iterations"
      ? "error like 1/m!"
      : rough === Infinity && preRunWarnings.length === 0
        ? "geometric convergence"
        : "slow here: the solution is not smooth";
  if (driver === "tolerance") return "meets a tolerance";
  const expected = planned.expectation({ measure: "nodes", unknown: 0, roughness: rough });
  return (
    expected &&
    `order ${toDigits(expected.order, 2)}${expected.orderReduction && problem.traits.dimensions === 1 ? " here" : ""}`
  );
}

/** A step this short is within the region of any method that is stable for short steps. */
const SHORT_STEP = -0.02;

function stabilityInShort({ traits }: AnyProblem, { method, options }: Plan): string | undefined {
  const description = recurrenceOf(method, options);
  if (typeof description === "string" || traits.dimensions === 2) return undefined;
  if (traits.kind === "first") {
    const radius = firstKindRadius(description, traits.singularity?.alpha);
    if (radius === undefined) return undefined;
    return radius > 1 + ON_THE_CIRCLE
      ? "diverges"
      : isOnCircle(radius) && !traits.singularity
        ? "errors do not fade"
        : "stable";
  }
  if (whyNot(description, { id: "basic" })) return undefined;
  const growth = growthOf(description, { id: "basic" });
  return seemsAStable(growth) ? "A-stable" : growth.stable(SHORT_STEP, 0) ? "not A-stable" : "unstable";
}

/** Each method's order on this problem, and its stability, in a few words. It may take a solution of the problem. */
export function glanceAtMethods({ problem, methods }: { problem: ProblemInput; methods: MethodInput[] }): string[] {
  const prepared = prepare(problem);
  const rough = unlessRefused(() => roughness(prepared), Infinity);
  return methods.map((method) =>
    unlessRefused(() => {
      const planned = plan(prepared, method);
      if (planned.status().declined) return "";
      return [orderInShort(prepared, planned, rough), stabilityInShort(prepared, planned)].filter(Boolean).join(" · ");
    }, ""),
  );
}
