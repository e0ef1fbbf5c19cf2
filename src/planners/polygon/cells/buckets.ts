import { firstFailing } from "../../../structures/bisect.ts";

/** The numbers from 0 sorted into buckets, in their order within each. */
export class Buckets {
  /** Bucket i is `members` from `starts[i]` up to before `starts[i + 1]`. */
  readonly starts: Int32Array;
  readonly members: Int32Array;

  constructor(count: number, bucketOf: ArrayLike<number>) {
    const starts = new Int32Array(count + 1);
    const members = new Int32Array(bucketOf.length);
    for (let i = 0; i < members.length; i++) starts[bucketOf[i]]++;
    for (let i = 0; i < count; i++) starts[i + 1] += starts[i];
    for (let i = members.length - 1; i >= 0; i--) members[--starts[bucketOf[i]]] = i;
    this.starts = starts;
    this.members = members;
  }

  /** The last member of a bucket that passes a test, or -1. Precondition: those that pass come first. */
  lastOf(bucket: number, passes: (member: number) => boolean): number {
    const { starts, members } = this;
    const after = firstFailing(starts[bucket], starts[bucket + 1], (i) => passes(members[i]));
    return after > starts[bucket] ? members[after - 1] : -1;
  }
}

/** The numbers of some keys, in the order of the keys. It takes linear time where they are spread evenly. */
export function orderOf(keys: Float64Array): Int32Array {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < keys.length; i++) {
    least = Math.min(least, keys[i]);
    most = Math.max(most, keys[i]);
  }
  const bucketOf = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) bucketOf[i] = (keys.length - 1) * ((keys[i] - least) / (most - least));
  const { starts, members } = new Buckets(keys.length, bucketOf);
  const compare = (a: number, b: number): number => keys[a] - keys[b];
  for (let i = 0; i < keys.length; i++) sortRange(members, compare, starts[i], starts[i + 1]);
  return members;
}

/** Nearly every range is tiny, and the built-in sort takes long to start. */
export function sortRange(
  list: number[] | Int32Array,
  compare: (a: number, b: number) => number,
  from = 0,
  to = list.length,
): void {
  if (to - from > 12) {
    for (const [i, item] of list.slice(from, to).sort(compare).entries()) list[from + i] = item;
    return;
  }
  for (let i = from + 1; i < to; i++) {
    const item = list[i];
    let at = i;
    for (; at > from && compare(list[at - 1], item) > 0; at--) list[at] = list[at - 1];
    list[at] = item;
  }
}
