/** Small array helpers. */

export const range = (length: number): number[] => Array.from({ length }, (_, k) => k);

export const unitVector = (length: number, index: number): Float64Array =>
  Float64Array.from({ length }, (_, k) => Number(k === index));

export function grown<A extends Float64Array | Int32Array | Uint8Array>(array: A, needed: number): A {
  if (needed <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => A)(Math.max(needed, 2 * array.length));
  larger.set(array);
  return larger;
}
