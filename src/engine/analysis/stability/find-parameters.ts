/** Finds the numbers among a method's options on which its stability depends. */
import type { ValueForm } from "../../contract/description.ts";
import { unlessRefused } from "../../errors.ts";
import type { MethodInput } from "../../format.ts";
import { configure } from "../../planning/plan.ts";
import type { StabilityDescription } from "../../stability/description.ts";
import { integrate } from "../../stability/moments.ts";
import { type OptionParameter, withParameter } from "./option-parameter.ts";
import { describe } from "./radius.ts";

const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";
/** The papers' letters for the entries of a list, and the number of the first. */
const LIST_NAMES: Record<string, [string, number]> = { points: ["c", 1], phi0: ["q", 0], free: ["b", 0] };
/** Small enough to keep neighbouring points in order. */
const NUDGE = 1e-6;
/** An option with wider bounds than this has them only to keep numbers finite. */
const WIDEST_USEFUL_RANGE = 12;

/** The weights of a product rule grow with α. This holds the stable ones up to about α = 2/3. */
const PRODUCT_WEIGHT_REACH = 3;

type Bounded = Extract<ValueForm, { min: number }>;

function rangeAround(values: number[], form: Bounded, least: number): [number, number] {
  if (form.type === "number" && form.slider) return form.slider;
  if (form.type === "integer" || form.max - form.min <= 2)
    return [form.min, Math.min(form.max, form.min + WIDEST_USEFUL_RANGE)];
  const size = Math.max(...values.map(Math.abs));
  const reach = size <= 1 ? 1 : 2 ** Math.ceil(Math.log2(1.25 * size));
  return [Math.max(form.min, least > 0 ? 0 : -reach), Math.min(form.max, reach)];
}

/** The leading weights of the last cell, as many as the method accepts for an option that it has filled in itself. */
function spareWeights(
  input: MethodInput,
  option: string,
  { equations: [first] }: StabilityDescription,
  alpha: number,
): number[] {
  if (!("current" in first) || (alpha > 0 && first.current.type === "weights")) return [];
  const weights = integrate(first.current, first.at, alpha).map(({ weight }) => weight);
  const lists = weights.map((_, k) => weights.slice(0, k + 1));
  return lists.find((list) => unlessRefused(() => describe({ ...input, [option]: list }))) ?? [];
}

function listParameters(option: string, label: string, list: number[], form: Bounded): OptionParameter[] {
  const [letter, first] = LIST_NAMES[option] ?? [`${label} `, 1];
  return list.map((value, index) => ({
    key: `${option}.${index}`,
    label: letter + String(first + index).replace(/\d/g, (digit) => SUBSCRIPTS[Number(digit)]),
    option,
    entry: { index, list },
    value,
    range: rangeAround(list, form, option === "points" ? 1 : Math.min(...list)),
    integer: false,
  }));
}

/** `alpha` is the kernel's exponent, on which the weights of a product rule depend. */
export function findParameters(input: MethodInput, alpha = 0): OptionParameter[] {
  const { method, options } = configure(input);
  const description = describe(input);
  const candidates = Object.entries(method.options).flatMap(
    ([option, { label, forms, applies }]): OptionParameter[] => {
      const value = options[option];
      if (option === "steps" || option === "stages" || applies?.(options) === false) return [];
      const single = forms.find((form) => form.type === "number" || form.type === "integer");
      if (single && typeof value === "number") {
        const range = rangeAround([value], single, value);
        return [{ key: option, label, option, value, range, integer: single.type === "integer" }];
      }
      const form = forms.find((candidate) => candidate.type === "numbers");
      if (!form || form.integer) return [];
      if (Array.isArray(value)) return listParameters(option, label, value, form);
      if (option === "points") return listParameters(option, label, [...(method.abscissae?.(options) ?? [])], form);
      return option === "free"
        ? listParameters(option, label, spareWeights(input, option, description, alpha), form)
        : [];
    },
  );
  const before = JSON.stringify(description);
  const matters = (parameter: OptionParameter): boolean =>
    [-1, 1].some((sign) => {
      const changed = unlessRefused(() =>
        describe(withParameter(input, parameter, parameter.value + sign * (parameter.integer ? 1 : NUDGE))),
      );
      return changed !== undefined && JSON.stringify(changed) !== before;
    });
  const widened = (parameter: OptionParameter): OptionParameter =>
    parameter.option === "free" && description.past.type === "product" && parameter.range[1] < PRODUCT_WEIGHT_REACH
      ? { ...parameter, range: [parameter.range[0], PRODUCT_WEIGHT_REACH] }
      : parameter;
  return candidates
    .filter(matters)
    .map(widened)
    .sort((a, b) => Number(a.integer) - Number(b.integer));
}
