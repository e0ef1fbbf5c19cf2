/** A copy with as much room again, which holds zeros. */
export function doubled<List extends Int32Array | Float32Array | Float64Array>(list: List): List {
  const longer = new (list.constructor as new (length: number) => List)(2 * list.length);
  longer.set(list);
  return longer;
}
