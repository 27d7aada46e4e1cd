/** A cache that starts afresh when it is full, so that a long-running program does not grow for ever. */
export class BoundedCache<K, V> extends Map<K, V> {
  constructor(private readonly capacity: number) {
    super();
  }

  override set(key: K, value: V): this {
    if (this.size >= this.capacity) this.clear();
    return super.set(key, value);
  }
}
