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

  of(bucket: number): Int32Array {
    return this.members.subarray(this.starts[bucket], this.starts[bucket + 1]);
  }
}
