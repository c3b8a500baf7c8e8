/** The mesh L (n/N)^grading, n = 0 … N. */
export function gradedMesh(length: number, steps: number, grading = 1): Float64Array {
  const mesh = new Float64Array(steps + 1);
  for (let n = 1; n < steps; n++) mesh[n] = grading === 1 ? (length * n) / steps : length * (n / steps) ** grading;
  mesh[steps] = length;
  return mesh;
}

/** The step (t_n, t_{n+1}] that holds t, among the first `steps`. A time outside them gets the nearest. */
export function locate(mesh: ArrayLike<number>, steps: number, t: number): number {
  let low = 0;
  let high = steps - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (t <= mesh[middle + 1]) high = middle;
    else low = middle + 1;
  }
  return low;
}
