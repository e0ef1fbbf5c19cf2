import { getOrMake } from "./get-or-make.ts";

/** Makes `build` run once for each key. A value is kept for as long as its key is, and keys must never change. */
export function oncePer<Key extends object, Value>(build: (key: Key) => Value): (key: Key) => Value {
  const built = new WeakMap<Key, Value>();
  return (key) => getOrMake(built, key, () => build(key));
}
