import type { NearestNeighbours } from "./nearest-neighbours.ts";
import { Shortlist } from "./shortlist.ts";

/** A distance between points, taken between their keys. A key holds what is worth working out once for a point. */
export interface Metric<Key> {
  /** The key must not change when the point does. */
  keyOf(point: Float64Array): Key;
  between(a: Key, b: Key): number;
}

const BUCKET_SIZE = 16;
/** Bounds are lowered by this share, since rounded distances keep the triangle inequality only nearly. */
const ROUNDING = 1e-12;

/** The points whose distance from the parent's vantage point lies between `least` and `most`. */
class Shell {
  least = Infinity;
  most = 0;
  fork: Fork | undefined = undefined;
  /** A leaf's points, and their distances from the parent's vantage point. The root has none, and takes them as 0. */
  members: number[] = [];
  distances: number[] = [];

  widen(distance: number): void {
    this.least = Math.min(this.least, distance);
    this.most = Math.max(this.most, distance);
  }
}

interface Fork {
  readonly vantage: number;
  readonly cut: number;
  readonly inner: Shell;
  readonly outer: Shell;
}

/** An incremental vantage-point tree (Yianilos, 1993) with buckets, exact under any metric. */
export class VantageTree<Key> implements NearestNeighbours {
  private readonly root = new Shell();
  private readonly coordinates: number[] = [];
  private readonly keys: Key[] = [];
  private readonly removed: boolean[] = [];
  private readonly found = new Shortlist();

  constructor(
    private readonly dimension: number,
    private readonly metric: Metric<Key>,
  ) {}

  get size(): number {
    return this.keys.length;
  }

  add(point: Float64Array): number {
    const key = this.metric.keyOf(point);
    const index = this.keys.push(key) - 1;
    this.removed.push(false);
    for (let i = 0; i < this.dimension; i++) this.coordinates.push(point[i]);

    let shell = this.root;
    let distance = 0;
    shell.widen(distance);
    while (shell.fork) {
      const { vantage, cut, inner, outer } = shell.fork;
      distance = this.metric.between(this.keys[vantage], key);
      shell = distance < cut ? inner : outer;
      shell.widen(distance);
    }
    shell.distances.push(distance);
    const count = shell.members.push(index);
    // A leaf that could not be split is tried again at twice the size.
    if (count >= BUCKET_SIZE && (count & (count - 1)) === 0) this.split(shell);
    return index;
  }

  read(index: number, out: Float64Array): void {
    for (let i = 0; i < this.dimension; i++) out[i] = this.coordinates[index * this.dimension + i];
  }

  remove(index: number): void {
    this.removed[index] = true;
  }

  nearest(query: Float64Array): number {
    return this.near(query, 1, Infinity)[0];
  }

  near(query: Float64Array, count: number, radius: number): number[] {
    const { metric, keys, removed, found } = this;
    const key = metric.keyOf(query);
    found.reset(count, radius);
    // Shells to visit, each with the query's distance from its parent's vantage point.
    const shells = [this.root];
    const reaches = [0];
    for (let shell = shells.pop(); shell; shell = shells.pop()) {
      const reach = reaches.pop() as number;
      if (gapBetween(reach, shell.least, shell.most) > found.limit) continue;
      const { fork, members, distances } = shell;
      for (let i = 0; i < members.length; i++) {
        if (removed[members[i]] || gapBetween(reach, distances[i], distances[i]) > found.limit) continue;
        found.offer(members[i], metric.between(keys[members[i]], key));
      }
      if (!fork) continue;
      const distance = metric.between(keys[fork.vantage], key);
      if (!removed[fork.vantage]) found.offer(fork.vantage, distance);
      if (distance < fork.cut) shells.push(fork.outer, fork.inner);
      else shells.push(fork.inner, fork.outer);
      reaches.push(distance, distance);
    }
    return found.drain();
  }

  /** Halves a leaf by the distance from a point at its rim. A leaf whose points are all equally far from it stays whole. */
  private split(shell: Shell): void {
    const { metric, keys } = this;
    const vantage = shell.members[shell.distances.lastIndexOf(shell.most)];
    const others = shell.members.filter((member) => member !== vantage);
    const distances = others.map((member) => metric.between(keys[vantage], keys[member]));
    const sorted = distances.toSorted((a, b) => a - b);
    const cut = sorted.find((distance, i) => i >= sorted.length >> 1 && distance > sorted[0]);
    if (cut === undefined) return;
    const fork = { vantage, cut, inner: new Shell(), outer: new Shell() };
    for (const [i, distance] of distances.entries()) {
      const side = distance < cut ? fork.inner : fork.outer;
      side.widen(distance);
      side.members.push(others[i]);
      side.distances.push(distance);
    }
    shell.fork = fork;
    shell.members = [];
    shell.distances = [];
  }
}

/** How near a point at `reach` from a vantage point can be to one that is between `least` and `most` from it. */
function gapBetween(reach: number, least: number, most: number): number {
  return Math.max(least - reach, reach - most) - ROUNDING * (reach + most);
}
