import { LruCache } from "../engine/numerics/memoize.ts";
import { buffersIn, type Outcome } from "./protocol.ts";

const DEFAULT_BOUNDS = { entries: 200, bytes: 48_000_000 };

/** The most recently used outcomes, within a bound on their number and on the memory of their arrays. */
export const resultCache = ({ entries, bytes } = DEFAULT_BOUNDS): LruCache<Outcome> =>
  new LruCache(bytes, (outcome, key) =>
    Math.max(
      Math.ceil(bytes / entries),
      [...buffersIn(outcome)].reduce((sum, buffer) => sum + buffer.byteLength, key.length),
    ),
  );
