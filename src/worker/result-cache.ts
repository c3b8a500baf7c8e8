import { buffersIn, type Outcome } from "./protocol.ts";

const DEFAULT_BOUNDS = { entries: 200, bytes: 48_000_000 };

/** The most recently used outcomes, within a bound on their number and on the memory of their arrays. */
export class ResultCache {
  private readonly entries = new Map<string, { outcome: Outcome; bytes: number }>();
  private readonly bounds: typeof DEFAULT_BOUNDS;
  private bytes = 0;

  constructor(bounds = DEFAULT_BOUNDS) {
    this.bounds = bounds;
  }

  get(key: string): Outcome | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.outcome;
  }

  set(key: string, outcome: Outcome): void {
    this.delete(key);
    const bytes = [...buffersIn(outcome)].reduce((sum, buffer) => sum + buffer.byteLength, key.length);
    this.entries.set(key, { outcome, bytes });
    this.bytes += bytes;
    for (const oldest of this.entries.keys()) {
      if (this.entries.size <= this.bounds.entries && this.bytes <= this.bounds.bytes) break;
      this.delete(oldest);
    }
  }

  delete(key: string): void {
    this.bytes -= this.entries.get(key)?.bytes ?? 0;
    this.entries.delete(key);
  }
}
