/** A node with no more items than this has them as its children. */
const MOST_SIBLINGS = 4;
/** After so many halvings that part nothing, the items count as lying at one place. */
const MOST_HALVINGS = 12;
export const NO_ITEM = -1;

/**
 * A tree over boxes that is quick to build, with one item in each leaf. Nodes are numbered depth first, so a node's first
 * child is the next one, and a walk needs no stack. A box is its least x, y and z, and then its greatest.
 */
export class BoxHierarchy {
  size = 0;
  readonly boxes: Float64Array;
  /** For each node, the next one that is not below it. */
  readonly skips: Int32Array;
  readonly items: Int32Array;
  /** Around twice the centres of the run that is being parted. */
  private readonly cell = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];

  /** `order` lists the items to hold, and is rearranged. Precondition: their boxes are finite. */
  constructor(
    private readonly given: Float64Array,
    private readonly order: number[],
  ) {
    const most = 2 * order.length;
    const buffer = new ArrayBuffer(56 * most);
    this.boxes = new Float64Array(buffer, 0, 6 * most);
    this.skips = new Int32Array(buffer, 48 * most, most);
    this.items = new Int32Array(buffer, 52 * most, most);
    const { cell } = this;
    for (const item of order) {
      for (let axis = 0; axis < 3; axis++) {
        const place = given[6 * item + axis] + given[6 * item + 3 + axis];
        if (place < cell[axis]) cell[axis] = place;
        if (place > cell[3 + axis]) cell[3 + axis] = place;
      }
    }
    if (order.length > 0) this.grow(0, order.length);
  }

  /** The items whose boxes meet a ball. */
  near(centre: ArrayLike<number>, radius: number): number[] {
    const { boxes, skips, items } = this;
    const found: number[] = [];
    for (let node = 0; node < this.size; ) {
      let squared = 0;
      for (let axis = 0, at = 6 * node; axis < 3; axis++, at++)
        squared += Math.max(0, boxes[at] - centre[axis], centre[axis] - boxes[at + 3]) ** 2;
      const meets = squared <= radius * radius;
      if (meets && items[node] !== NO_ITEM) found.push(items[node]);
      node = meets ? node + 1 : skips[node];
    }
    return found;
  }

  private grow(from: number, to: number): void {
    if (to - from === 1) {
      this.addLeaf(this.order[from]);
      return;
    }
    const { boxes, skips } = this;
    const node = this.size++;
    if (to - from > MOST_SIBLINGS) this.part(from, to, 0);
    else for (let i = from; i < to; i++) this.addLeaf(this.order[i]);
    this.items[node] = NO_ITEM;
    skips[node] = this.size;
    for (let at = 6 * node; at < 6 * node + 3; at++) {
      let least = Infinity;
      let greatest = -Infinity;
      for (let child = node + 1; child < this.size; child = skips[child]) {
        least = Math.min(least, boxes[at + 6 * (child - node)]);
        greatest = Math.max(greatest, boxes[at + 6 * (child - node) + 3]);
      }
      boxes[at] = least;
      boxes[at + 3] = greatest;
    }
  }

  private addLeaf(item: number): void {
    const node = this.size++;
    for (let k = 0; k < 6; k++) this.boxes[6 * node + k] = this.given[6 * item + k];
    this.items[node] = item;
    this.skips[node] = this.size;
  }

  /** Halves the cell across its longest side, and grows a child for each half. */
  private part(from: number, to: number, halvings: number): void {
    const { cell, order, given } = this;
    let axis = cell[4] - cell[1] > cell[3] - cell[0] ? 1 : 0;
    if (cell[5] - cell[2] > cell[3 + axis] - cell[axis]) axis = 2;
    const lower = cell[axis];
    const upper = cell[3 + axis];
    const middle = (lower + upper) / 2;
    let cut = from;
    // It swaps without asking, since a branch here could not be predicted.
    for (let i = from; i < to; i++) {
      const item = order[i];
      order[i] = order[cut];
      order[cut] = item;
      cut += +(given[6 * item + axis] + given[6 * item + 3 + axis] < middle);
    }
    if (halvings === MOST_HALVINGS) cut = (from + to) >> 1;
    cell[3 + axis] = middle;
    if (cut === to) this.part(from, to, halvings + 1);
    else if (cut > from) this.grow(from, cut);
    cell[3 + axis] = upper;
    cell[axis] = middle;
    if (cut === from) this.part(from, to, halvings + 1);
    else if (cut < to) this.grow(cut, to);
    cell[axis] = lower;
  }
}
