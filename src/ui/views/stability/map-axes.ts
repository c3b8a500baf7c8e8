import { ALPHA_KEY, type OptionParameter } from "../../../engine/analysis/stability/option-parameter.ts";
import type { MapAxis } from "../../../engine/analysis/stability/parameter-map.ts";
import { LARGEST_ALPHA } from "./settings.ts";

/** A parameter without its present value, for a method that has been turned along it once and so holds its list. */
export const axisOf = ({ key, option, entry, integer }: OptionParameter, range: [number, number]): MapAxis => ({
  key,
  option,
  entry: entry && { index: entry.index, list: [] },
  integer,
  range,
});

export const alphaParameter = (value: number): OptionParameter => ({
  key: ALPHA_KEY,
  label: "α of the first-kind kernel",
  option: "",
  value,
  range: [0, LARGEST_ALPHA],
  integer: false,
});

/** The two parameters that the settings name, or else the first that there are. */
export function chooseParameters(parameters: OptionParameter[], keys: string[]): [OptionParameter, OptionParameter] {
  const first = parameters.find(({ key }) => key === keys[0]) ?? parameters[0];
  const others = parameters.filter((parameter) => parameter !== first);
  return [first, others.find(({ key }) => key === keys[1]) ?? others[0]];
}
