export type SliderRange = [number, number];

/** A slider has at least about this many stops. */
const STOPS = 100;
/** A number of ordinary size gets this much room on both sides of 0. */
const ORDINARY = 5;

const roundUp = (size: number): number => {
  const decade = Math.floor(Math.log10(size));
  return [1, 2, 5, 10].map((digit) => Number(`${digit}e${decade}`)).find((round) => round >= size) ?? size;
};

/** A round range about a value. A fraction is most often an exponent or a ratio, and stays between 0 and 1. */
export function rangeAbout(value: number): SliderRange {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1 && size <= ORDINARY)) return [-ORDINARY, ORDINARY];
  const end = size < 1 && size >= 0.1 ? 1 : roundUp(Math.min(2 * size, Number.MAX_VALUE));
  return value > 0 ? [0, end] : [-end, 0];
}

export const stepOf = ([min, max]: SliderRange): number => Number(`1e${Math.floor(Math.log10((max - min) / STOPS))}`);

export const isRange = (value: unknown): value is SliderRange =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isFinite) && value[0] < value[1];
