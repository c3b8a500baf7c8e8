/** A map that keeps only the entries used last, so that dragging a slider cannot fill the memory. */
export class LruCache<V> {
  private readonly entries = new Map<string, { value: V; size: number }>();
  private used = 0;

  /** The entries' sizes, 1 each unless `sizeOf` says otherwise, add up to at most `capacity`. */
  constructor(
    private readonly capacity: number,
    private readonly sizeOf: (value: V, key: string) => number = () => 1,
  ) {}

  find(key: string): V | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry?.value;
  }

  get(key: string, make: () => V, isValid: (value: V) => boolean = () => true): V {
    const kept = this.find(key);
    return kept !== undefined && isValid(kept) ? kept : this.set(key, make());
  }

  set(key: string, value: V): V {
    const size = this.sizeOf(value, key);
    this.delete(key);
    this.entries.set(key, { value, size });
    this.used += size;
    while (this.used > this.capacity) this.delete(this.entries.keys().next().value!);
    return value;
  }

  delete(key: string): void {
    this.used -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }
}

type Plain = number | string | boolean | readonly number[] | Float64Array;

/** Caches a pure function of plain values. Callers share the result and must not change it. */
export function memoize<A extends Plain[], V>(capacity: number, compute: (...args: A) => V): (...args: A) => V {
  const recent = new LruCache<V>(capacity);
  return (...args) => recent.get(args.join(";"), () => compute(...args));
}

/** Computes a value on first use. */
export function lazy<V>(compute: () => V): () => V {
  let box: { value: V } | undefined;
  return () => (box ??= { value: compute() }).value;
}

/** Caches a function of one object for as long as that object lives. */
export function memoizeWeak<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const values = new WeakMap<K, V>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key)!;
  };
}
