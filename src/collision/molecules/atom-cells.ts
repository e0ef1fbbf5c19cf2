import type { Molecule } from "../../robots/molecules/molecule.ts";
import { KdTree } from "../../structures/kd-tree.ts";

/** The side of a cell, in ångströms. */
const SIDE = 2;
/** Keeps the lists to some tens of megabytes. */
const MOST_CELLS = 30_000;
const NONE = new Int32Array(0);

/** The atoms of a rigid molecule that are near a place. A cell's list is made when it is first needed. */
export class AtomCells {
  private readonly index = new KdTree(Array(3).fill({ weight: 1, wraps: false }));
  private readonly lists = new Map<number, Int32Array>();
  /** The box of places that are within reach of an atom. */
  readonly min: readonly number[];
  readonly max: readonly number[];
  private readonly counts: readonly number[];

  constructor(
    { atoms }: Molecule,
    private readonly reach: number,
  ) {
    for (const { position } of atoms) this.index.add(Float64Array.from(position));
    this.min = [0, 1, 2].map(
      (k) => atoms.reduce((least, { position }) => Math.min(least, position[k]), Infinity) - reach,
    );
    this.max = [0, 1, 2].map(
      (k) => atoms.reduce((most, { position }) => Math.max(most, position[k]), -Infinity) + reach,
    );
    this.counts = this.min.map((least, k) => Math.ceil((this.max[k] - least) / SIDE));
  }

  /** All that are within reach, and some more. */
  around(x: number, y: number, z: number): Int32Array {
    const { min, counts, lists } = this;
    const i = Math.floor((x - min[0]) / SIDE);
    const j = Math.floor((y - min[1]) / SIDE);
    const k = Math.floor((z - min[2]) / SIDE);
    if (i < 0 || j < 0 || k < 0 || i >= counts[0] || j >= counts[1] || k >= counts[2]) return NONE;
    const key = i + counts[0] * (j + counts[1] * k);
    let list = lists.get(key);
    if (!list) {
      if (lists.size >= MOST_CELLS) lists.clear();
      const centre = Float64Array.from([i, j, k], (cell, axis) => min[axis] + SIDE * (cell + 0.5));
      list = Int32Array.from(this.index.near(centre, Infinity, this.reach + (Math.sqrt(3) / 2) * SIDE)).sort();
      lists.set(key, list);
    }
    return list;
  }

  nearest(point: Float64Array): number {
    return this.index.nearest(point);
  }
}
