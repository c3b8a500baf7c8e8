import { ALPHA_KEY, type Dial } from "../../../engine/analysis/stability/dial.ts";
import type { Axis } from "../../../engine/analysis/stability/parameter-map.ts";
import { LARGEST_ALPHA } from "./settings.ts";

/** A dial without its present value, for a method that has been turned along it once and so holds its list. */
export const axisOf = ({ key, option, entry, integer }: Dial, range: [number, number]): Axis => ({
  key,
  option,
  entry: entry && { index: entry.index, list: [] },
  integer,
  range,
});

export const alphaDial = (value: number): Dial => ({
  key: ALPHA_KEY,
  label: "α of the first-kind kernel",
  option: "",
  value,
  range: [0, LARGEST_ALPHA],
  integer: false,
});

/** The two dials that the settings name, or else the first that there are. */
export function chooseDials(dials: Dial[], keys: string[]): [Dial, Dial] {
  const first = dials.find(({ key }) => key === keys[0]) ?? dials[0];
  const others = dials.filter((dial) => dial !== first);
  return [first, others.find(({ key }) => key === keys[1]) ?? others[0]];
}
