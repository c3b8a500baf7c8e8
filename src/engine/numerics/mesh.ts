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

/** The points of a uniform mesh are rounded by up to this share of its end. */
const MESH_ROUNDING = 4 * Number.EPSILON;

/** The first step from which a mesh is uniform to its end. */
export function uniformTail(mesh: Float64Array): number {
  const steps = mesh.length - 1;
  const slack = MESH_ROUNDING * mesh[steps];
  const last = mesh[steps] - mesh[steps - 1];
  let first = steps - 1;
  while (first > 0 && Math.abs(mesh[first] - mesh[first - 1] - last) <= slack) first--;
  // Steps that differ by no more than rounding may still drift, under a grading very near 1.
  const width = (mesh[steps] - mesh[first]) / (steps - first);
  for (let n = first; n < steps; n++) {
    if (Math.abs(mesh[n] - mesh[first] - (n - first) * width) > slack) return steps - 1;
  }
  return first;
}

/** A fraction of a step, as a time. Rounding must not carry its end past the mesh point. */
export const timeAt = (mesh: Float64Array, step: number, fraction: number): number =>
  fraction === 1 ? mesh[step + 1] : mesh[step] + fraction * (mesh[step + 1] - mesh[step]);
