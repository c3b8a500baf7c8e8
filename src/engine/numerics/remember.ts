/** A map that keeps only the entries used last, so that dragging a slider cannot fill the memory. */
export class Recent<V> {
  private readonly entries = new Map<string, V>();
  private readonly capacity: number;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get(key: string, make: () => V, isValid: (value: V) => boolean = () => true): V {
    const kept = this.entries.get(key);
    const value = kept !== undefined && isValid(kept) ? kept : make();
    this.entries.delete(key);
    this.entries.set(key, value);
    if (this.entries.size > this.capacity) this.entries.delete(this.entries.keys().next().value!);
    return value;
  }
}

type Plain = number | string | boolean | readonly number[] | Float64Array;

/** Caches a pure function of plain values. Callers share the result and must not change it. */
export function remember<A extends Plain[], V>(capacity: number, compute: (...args: A) => V): (...args: A) => V {
  const recent = new Recent<V>(capacity);
  return (...args) => recent.get(args.join(";"), () => compute(...args));
}

/** Computes a value on first use. */
export function lazy<V>(compute: () => V): () => V {
  let box: { value: V } | undefined;
  return () => (box ??= { value: compute() }).value;
}

/** Caches a function of one object for as long as that object lives. */
export function rememberEach<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const values = new WeakMap<K, V>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key)!;
  };
}
