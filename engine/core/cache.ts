interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The value of `key` in `store`, computed on first use. It is stored only once whole, so an interrupt is safe. */
export function cached<K, V, W extends V>(store: Store<K, V>, key: K, compute: () => W): W {
  const known = store.get(key);
  if (known !== undefined) return known as W;
  const value = compute();
  store.set(key, value);
  return value;
}

/** Keeps one object for each key while it is in use, so that equal parents are identical and unused ones are freed. */
export class UniqueObjects<V extends object> {
  private readonly references = new Map<string, WeakRef<V>>();
  private readonly sweeper = new FinalizationRegistry<string>((key) => {
    if (!this.references.get(key)?.deref()) this.references.delete(key);
  });

  get<W extends V>(key: string, create: () => W): W {
    const known = this.references.get(key)?.deref();
    if (known) return known as W;
    const value = create();
    this.references.set(key, new WeakRef(value));
    this.sweeper.register(value, key);
    return value;
  }
}
