/** Files, and arrays longer than this, which are measured data, are told apart by identity and not written out. */
const LONGEST_WRITTEN = 1000;

const identities = new WeakMap<object, number>();
let nextIdentity = 0;

function abbreviate(_key: string, value: unknown): unknown {
  // JSON would write all three of NaN and the infinities as null.
  if (typeof value === "number" && !Number.isFinite(value)) return { number: String(value) };
  if (!(value instanceof Blob || (Array.isArray(value) && value.length > LONGEST_WRITTEN))) return value;
  if (!identities.has(value)) identities.set(value, nextIdentity++);
  return { identity: identities.get(value) };
}

/** Two requests with one key have one result. */
export const jobKey = (name: string, args: unknown): string => `${name} ${JSON.stringify(args, abbreviate)}`;
