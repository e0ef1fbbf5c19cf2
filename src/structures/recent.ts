/** A cache that keeps the few values used last. */
export class Recent<Key, Value> {
  private readonly entries: { readonly key: Key; readonly value: Value }[] = [];

  constructor(private readonly most = 4) {}

  get(key: Key, build: () => Value): Value {
    const { entries } = this;
    const at = entries.findIndex((entry) => entry.key === key);
    if (at !== 0) entries.unshift(at > 0 ? entries.splice(at, 1)[0] : { key, value: build() });
    if (entries.length > this.most) entries.pop();
    return entries[0].value;
  }
}
