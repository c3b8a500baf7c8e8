/** Small array helpers. */

export function range(length: number): number[] {
  const numbers = new Array<number>(length > 0 ? Math.floor(length) : 0);
  for (let k = 0; k < numbers.length; k++) numbers[k] = k;
  return numbers;
}

export const unitVector = (length: number, index: number): Float64Array =>
  Float64Array.from({ length }, (_, k) => Number(k === index));

export function grown<A extends Float64Array | Int32Array | Uint8Array>(array: A, needed: number): A {
  if (needed <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => A)(Math.max(needed, 2 * array.length));
  larger.set(array);
  return larger;
}

/** Numbers in one slab, and the most that are cut from it at once. */
const SLAB = { size: 8192, largestCut: 512 };
let slab = new ArrayBuffer(0);
let used = 0;

/**
 * Zeros for a solver's own use. A buffer of its own costs about a microsecond, and a short solve needs a hundred, so small
 * arrays share one. Such an array must never be transferred to another thread.
 */
export function workspace(length: number): Float64Array<ArrayBuffer> {
  if (length > SLAB.largestCut) return new Float64Array(length);
  const bytes = length * Float64Array.BYTES_PER_ELEMENT;
  if (used + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB.size * Float64Array.BYTES_PER_ELEMENT);
    used = 0;
  }
  used += bytes;
  return new Float64Array(slab, used - bytes, length);
}
