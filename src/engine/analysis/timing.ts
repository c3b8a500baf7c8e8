/** Times a piece of work, repeating it until the time is steady. */

/** A browser's clock ticks every 0.1 ms or more, so quick work is timed in batches this long. */
const BATCH_MS = 3;
/** The time is steady once the two best batches agree this well. Disturbance only ever adds time. */
const AGREEMENT = 1.05;
const BATCHES = { fewest: 3, most: 8 };
/** Work is not repeated beyond this, by when a disturbance is a small part of it. */
const PATIENCE_MS = 1500;

export interface Timing {
  milliseconds: number;
  steady: boolean;
}

export function timeSteadily(work: () => void, now = (): number => performance.now()): Timing {
  const began = now();
  const times: number[] = [];
  for (;;) {
    const start = now();
    let repeats = 0;
    do {
      work();
      repeats++;
    } while (now() - start < BATCH_MS);
    times.push((now() - start) / repeats);
    const [best, second] = times.toSorted((a, b) => a - b);
    const steady = second <= AGREEMENT * best;
    const spent = times.length >= BATCHES.most || (times.length > 1 && now() - began > PATIENCE_MS);
    if (spent || (steady && times.length >= BATCHES.fewest)) return { milliseconds: best, steady };
  }
}
