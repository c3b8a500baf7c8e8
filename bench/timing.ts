/** The least time of several runs, in milliseconds: the one that other work on the machine disturbed least. */
export function leastTime(runs: number, work: () => unknown): number {
  let least = Infinity;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    work();
    least = Math.min(least, performance.now() - start);
  }
  return least;
}

export const milliseconds = (time: number): string => `${Number(time.toPrecision(2))} ms`;
