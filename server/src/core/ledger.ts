/** A map that only grows. A child sees its parent as the parent stood when the child was made. */
export class Ledger<Key, Value> {
  private entries: Map<Key, { readonly value: Value; readonly index: number }> | undefined;
  private readonly inherited: number;

  constructor(private readonly parent?: Ledger<Key, Value>) {
    this.inherited = parent?.entries?.size ?? 0;
  }

  get(key: Key): Value | undefined {
    return this.among(Infinity, key);
  }

  /** An earlier value for the key stands. */
  add(key: Key, value: Value): void {
    this.entries ??= new Map();
    if (this.get(key) === undefined) this.entries.set(key, { value, index: this.entries.size });
  }

  /** Everything visible, oldest first. */
  all(): [Key, Value][] {
    return this.first(Infinity);
  }

  private among(count: number, key: Key): Value | undefined {
    const entry = this.entries?.get(key);
    return entry && entry.index < count ? entry.value : this.parent?.among(this.inherited, key);
  }

  private first(count: number): [Key, Value][] {
    const own = [...(this.entries ?? [])]
      .slice(0, count)
      .map(([key, { value }]): [Key, Value] => [key, value]);
    return this.parent ? this.parent.first(this.inherited).concat(own) : own;
  }
}
