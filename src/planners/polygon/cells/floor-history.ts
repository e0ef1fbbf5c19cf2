import { hashOfIndex as priorityOf } from "../../../math/hash.ts";
import { Buckets } from "./buckets.ts";
import type { Sides } from "./sides.ts";

const NONE = -1;

/**
 * The floors that a sweep line crosses, from the bottom up, at every place where it has been: a persistent search tree
 * (Sarnak and Tarjan, 1986). It is a treap, which changes only a few links for each floor, and logs each change.
 *
 * Link 2f leads from floor f to the floors below it, link 2f + 1 to those above, and the last link to the root.
 */
export class FloorHistory {
  private readonly root: number;
  private readonly targets: Int32Array;
  /** The link that leads to each floor. */
  private readonly homes: Int32Array;
  private readonly log = { links: [] as number[], targets: [] as number[], places: [] as number[] };
  private changesOf = new Buckets(0, []);

  constructor(private readonly sides: Sides) {
    this.root = 2 * sides.count;
    this.targets = new Int32Array(this.root + 1).fill(NONE);
    this.homes = new Int32Array(sides.count);
  }

  /** At its left end. */
  add(floor: number): void {
    const { sides, targets } = this;
    const x = sides.leftX(floor);
    const priority = priorityOf(floor);
    let link = this.root;
    while (targets[link] !== NONE && priorityOf(targets[link]) > priority)
      link = 2 * targets[link] + Number(sides.compare(floor, targets[link]) > 0);
    let other = targets[link];
    this.set(link, floor, x);
    // What hung there is parted into the floors below the new one and those above it.
    let [lower, upper] = [2 * floor, 2 * floor + 1];
    while (other !== NONE) {
      const isBelow = sides.compare(floor, other) > 0;
      this.set(isBelow ? lower : upper, other, x);
      if (isBelow) lower = 2 * other + 1;
      else upper = 2 * other;
      other = targets[isBelow ? lower : upper];
    }
    this.set(lower, NONE, x);
    this.set(upper, NONE, x);
  }

  /** At its right end. */
  remove(floor: number): void {
    const { targets } = this;
    const x = this.sides.rightX(floor);
    let [link, lower, upper] = [this.homes[floor], targets[2 * floor], targets[2 * floor + 1]];
    while (lower !== NONE && upper !== NONE) {
      const isLowerFirst = priorityOf(lower) > priorityOf(upper);
      this.set(link, isLowerFirst ? lower : upper, x);
      link = isLowerFirst ? 2 * lower + 1 : 2 * upper;
      if (isLowerFirst) lower = targets[link];
      else upper = targets[link];
    }
    this.set(link, Math.max(lower, upper), x);
  }

  /** The nearest of the present floors that is strictly below a point, or -1. */
  below(x: number, y: number): number {
    const { targets, sides } = this;
    let found = NONE;
    for (let floor = targets[this.root]; floor !== NONE; ) {
      const isBelow = sides.above(floor, x, y) > 0;
      if (isBelow) found = floor;
      floor = targets[2 * floor + Number(isBelow)];
    }
    return found;
  }

  /** Ends the sweep. */
  finish(): void {
    this.changesOf = new Buckets(this.targets.length, this.log.links);
  }

  /** The floors through a point and the nearest below it, both just left and just right of it. Precondition: finished. */
  around(x: number, y: number): number[] {
    const { targets, places } = this.log;
    const floors: number[] = [];
    const visit = (link: number, nearest: number, isPast: (change: number) => boolean): void => {
      const change = this.changesOf.lastOf(link, isPast);
      const floor = change < 0 ? NONE : targets[change];
      if (floor === NONE) {
        if (nearest !== NONE) floors.push(nearest);
        return;
      }
      const height = this.sides.above(floor, x, y);
      if (height <= 0) visit(2 * floor, nearest, isPast);
      if (height >= 0) visit(2 * floor + 1, floor, isPast);
    };
    visit(this.root, NONE, (change) => places[change] < x);
    visit(this.root, NONE, (change) => places[change] <= x);
    return floors;
  }

  private set(link: number, floor: number, x: number): void {
    if (this.targets[link] === floor) return;
    this.targets[link] = floor;
    if (floor !== NONE) this.homes[floor] = link;
    this.log.links.push(link);
    this.log.targets.push(floor);
    this.log.places.push(x);
  }
}
