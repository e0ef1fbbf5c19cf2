const BITS = 10;
const CELLS = 1 << BITS;

/** Each number below `CELLS`, with two zeros after each of its bits. */
const SPREAD = Int32Array.from({ length: CELLS }, (_, value) => {
  let spread = 0;
  for (let bit = 0; bit < BITS; bit++) spread |= ((value >> bit) & 1) << (3 * bit);
  return spread;
});

/**
 * Sorts items along a Z-shaped curve through space, so that every cell of an octree is one run of them. A run that lies in
 * one of the finest cells is sorted again at its own scale, so far outliers do no harm.
 */
export class MortonOrder {
  private readonly order: Int32Array;
  private readonly codes: Int32Array;
  private readonly spareOrder: Int32Array;
  private readonly spareCodes: Int32Array;
  /** Around the run that is being sorted. */
  private readonly box = new Float64Array(6);
  private readonly starts = new Int32Array(CELLS);

  /** Each item has `stride` numbers, which are one or more points. The first is where it lies. */
  constructor(
    private readonly items: Float64Array,
    private readonly stride: number,
  ) {
    const count = items.length / stride;
    [this.order, this.codes, this.spareOrder, this.spareCodes] = [0, 1, 2, 3].map(() => new Int32Array(count));
    for (let i = 0; i < count; i++) this.order[i] = i;
  }

  /** Where to cut a run of two or more items, which is all of them or a side of an earlier cut. */
  cut(from: number, to: number): number {
    const { codes } = this;
    if (codes[from] === codes[to - 1]) this.sort(from, to);
    if (codes[from] === codes[to - 1]) return (from + to) >> 1;
    const bit = 1 << (31 - Math.clz32(codes[from] ^ codes[to - 1]));
    let low = from;
    let high = to - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (codes[middle] & bit) high = middle;
      else low = middle;
    }
    return high;
  }

  /** A copy of the items, in the order that the cuts so far refer to. */
  arranged(): Float64Array {
    const { items, order, stride } = this;
    const arranged = new Float64Array(items.length);
    for (let i = 0; i < order.length; i++) {
      for (let at = stride * i, from = stride * order[i]; at < stride * (i + 1); at += 3, from += 3) {
        arranged[at] = items[from];
        arranged[at + 1] = items[from + 1];
        arranged[at + 2] = items[from + 2];
      }
    }
    return arranged;
  }

  private sort(from: number, to: number): void {
    const { order, codes, spareOrder, spareCodes, box } = this;
    this.enclose(from, to);
    const scale = (CELLS - 0.5) / Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
    if (scale === Infinity) return;
    this.encode(from, to, scale);
    spareOrder.set(order.subarray(from, to), from);
    this.deal(from, to, 0, spareCodes, spareOrder, codes, order);
    this.deal(from, to, BITS, codes, order, spareCodes, spareOrder);
    this.deal(from, to, 2 * BITS, spareCodes, spareOrder, codes, order);
  }

  private enclose(from: number, to: number): void {
    const { items, stride, order, box } = this;
    box.fill(Infinity, 0, 3).fill(-Infinity, 3);
    for (let i = from; i < to; i++) {
      for (let axis = 0, at = stride * order[i]; axis < 3; axis++, at++) {
        if (items[at] < box[axis]) box[axis] = items[at];
        if (items[at] > box[3 + axis]) box[3 + axis] = items[at];
      }
    }
  }

  private encode(from: number, to: number, scale: number): void {
    const { items, stride, order, spareCodes, box } = this;
    for (let i = from; i < to; i++) {
      const at = stride * order[i];
      spareCodes[i] =
        SPREAD[((items[at] - box[0]) * scale) | 0] |
        (SPREAD[((items[at + 1] - box[1]) * scale) | 0] << 1) |
        (SPREAD[((items[at + 2] - box[2]) * scale) | 0] << 2);
    }
  }

  /** One pass of a radix sort. */
  private deal(
    from: number,
    to: number,
    shift: number,
    codes: Int32Array,
    order: Int32Array,
    dealtCodes: Int32Array,
    dealtOrder: Int32Array,
  ): void {
    const { starts } = this;
    starts.fill(0);
    for (let i = from; i < to; i++) starts[(codes[i] >> shift) & (CELLS - 1)]++;
    for (let digit = 0, next = from; digit < CELLS; digit++) {
      const count = starts[digit];
      starts[digit] = next;
      next += count;
    }
    for (let i = from; i < to; i++) {
      const place = starts[(codes[i] >> shift) & (CELLS - 1)]++;
      dealtCodes[place] = codes[i];
      dealtOrder[place] = order[i];
    }
  }
}
