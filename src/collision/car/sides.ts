import Flatbush from "flatbush";
import { BLOCKED } from "../../geometry/grid/grid.ts";
import { traceGrid } from "../../geometry/plane/grid-outline.ts";
import { signedArea, type Vec2 } from "../../geometry/plane/predicates.ts";
import { oncePer } from "../../structures/once-per.ts";
import type { FlatWorld } from "../flat-world.ts";
import { THE_MAP } from "../grid-obstacle.ts";
import type { Bounds } from "../world.ts";

/** Numbers for each side: x and y of both ends, and a radius. A circle is a side of no length. */
export const SIDE = 5;
/** A world whose middle is farther out than this is moved to the origin, where doubles are finer. */
const FAR = 1e4;

/** The outlines of a flat world's obstacles, each with its obstacle on the left, seen from `origin`. */
export class Sides {
  readonly origin: Vec2;
  readonly bounds: Bounds;
  /** The most by which rounding moves a point between this frame and the world's. */
  readonly grain: number;
  readonly values: Float64Array;
  private readonly owners: { readonly name: string; readonly isPolygon: boolean }[] = [];
  private readonly tree: Flatbush | undefined;

  /** Precondition: the world has bounds. */
  static readonly of = oncePer((world: FlatWorld) => new Sides(world));

  private constructor(readonly world: FlatWorld) {
    const { min, max } = world.bounds as Bounds;
    const [left, bottom] = [0, 1].map((i) => (min[i] + max[i]) / 2).map((x) => (Math.abs(x) > FAR ? Math.round(x) : 0));
    const local = ([x, y]: readonly number[]): Vec2 => [x - left, y - bottom];
    this.origin = [left, bottom];
    this.bounds = { min: local(min), max: local(max) };
    this.grain = (world.grain ?? 0) + Number.EPSILON * Math.max(...[...min, ...max].map(Math.abs));

    const values: number[] = [];
    const addRing = (ring: readonly Vec2[], owner: Sides["owners"][number]): void => {
      for (const [i, [x, y]] of ring.entries()) {
        const next = ring[(i + 1) % ring.length];
        values.push(x, y, next[0], next[1], 0);
        this.owners.push(owner);
      }
    };
    for (const { name, rings } of world.polygons) {
      const owner = { name, isPolygon: true };
      for (const [i, ring] of rings.map((given) => given.map(local)).entries())
        addRing(signedArea(ring) > 0 === (i === 0) ? ring : ring.reverse(), owner);
    }
    const map = { name: THE_MAP, isPolygon: false };
    for (const ring of world.grid ? traceGrid(world.grid).rings : []) addRing(ring.map(local).reverse(), map);
    for (const { name, centre, radius } of world.circles) {
      values.push(...local(centre), ...local(centre), radius);
      this.owners.push({ name, isPolygon: false });
    }
    this.values = Float64Array.from(values);
    this.tree = values.length > 0 ? treeOf(this.values) : undefined;
  }

  /** The sides whose boxes meet a box. */
  within(left: number, bottom: number, right: number, top: number): number[] {
    return this.tree?.search(left, bottom, right, top) ?? [];
  }

  nameOf(side: number): string {
    return this.owners[side].name;
  }

  /** The polygon or the map that holds a point. Precondition: the point is not within rounding of a side. */
  holderOf(x: number, y: number): string | undefined {
    const { values, owners, origin } = this;
    const { grid } = this.world;
    if (grid) {
      const cell = grid.indexOf(grid.toLattice([x + origin[0], y + origin[1]]));
      if (cell < 0 || grid.cells[cell] & BLOCKED) return THE_MAP;
    }
    if (this.world.polygons.length === 0) return undefined;
    const around = new Set<Sides["owners"][number]>();
    for (const side of this.within(x, y, Infinity, y)) {
      const at = SIDE * side;
      const [ax, ay, bx, by] = [values[at], values[at + 1], values[at + 2], values[at + 3]];
      if (!owners[side].isPolygon || ay > y === by > y || ax + ((y - ay) * (bx - ax)) / (by - ay) < x) continue;
      if (!around.delete(owners[side])) around.add(owners[side]);
    }
    return [...around][0]?.name;
  }
}

function treeOf(values: Float64Array): Flatbush {
  const tree = new Flatbush(values.length / SIDE, 8);
  for (let at = 0; at < values.length; at += SIDE) {
    const [ax, ay, bx, by, radius] = [values[at], values[at + 1], values[at + 2], values[at + 3], values[at + 4]];
    tree.add(
      Math.min(ax, bx) - radius,
      Math.min(ay, by) - radius,
      Math.max(ax, bx) + radius,
      Math.max(ay, by) + radius,
    );
  }
  tree.finish();
  return tree;
}
