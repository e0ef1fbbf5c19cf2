import type { FreeSpace } from "../../../geometry/free-space.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { Buckets } from "./buckets.ts";
import { LineSweep } from "./line-sweep.ts";
import { Sides } from "./sides.ts";

/** A stretch of a vertical line between two cells, seen from one of them. It is never a single point. */
export interface Portal {
  /** The cell beyond it. */
  readonly to: number;
  readonly rightward: boolean;
  readonly x: number;
  readonly low: number;
  readonly high: number;
  /** That end is a corner of the free space, and exact. Otherwise it is a rounded point of a side. */
  readonly lowIsCorner: boolean;
  readonly highIsCorner: boolean;
}

/**
 * A free space cut into trapezoids and triangles by vertical lines from its corners, in O(n log n) time. Exact predicates
 * decide which cells there are and which are neighbours. Cells are numbered from left to right, and each has some width.
 */
export class Trapezoids {
  readonly count: number;
  private readonly sides: Sides;
  private readonly sweep: LineSweep;
  /** Places in the sweep's `joins`, by cell. */
  private readonly joinsOf: Buckets;
  private readonly cellsOn: Buckets;

  constructor(space: FreeSpace) {
    this.sides = new Sides(space);
    this.sweep = new LineSweep(this.sides);
    this.count = this.sweep.left.length;
    this.joinsOf = new Buckets(this.count, this.sweep.joins);
    this.cellsOn = new Buckets(this.sides.count, this.sweep.floor);
  }

  /** Bottom left, bottom right, top right and top left. Two are the same in a triangle. */
  cornersOf(cell: number): [Vec2, Vec2, Vec2, Vec2] {
    const { left, right, floor, ceiling } = this.sweep;
    const on = (side: number, x: number): Vec2 => [x, this.sides.yAt(side, x)];
    return [
      on(floor[cell], left[cell]),
      on(floor[cell], right[cell]),
      on(ceiling[cell], right[cell]),
      on(ceiling[cell], left[cell]),
    ];
  }

  /** Those on the left from the bottom up, and then those on the right. */
  portalsOf(cell: number): Portal[] {
    const { sides } = this;
    const { joins, left, right, floor, ceiling } = this.sweep;
    const { starts, members } = this.joinsOf;
    const portals: Portal[] = [];
    for (let i = starts[cell]; i < starts[cell + 1]; i++) {
      const to = joins[members[i] ^ 1];
      const rightward = to > cell;
      const x = rightward ? right[cell] : left[cell];
      const below = floor[sides.compareAt(floor[cell], floor[to], x) > 0 ? cell : to];
      const above = ceiling[sides.compareAt(ceiling[cell], ceiling[to], x) < 0 ? cell : to];
      portals.push({
        to,
        rightward,
        x,
        low: sides.yAt(below, x),
        high: sides.yAt(above, x),
        lowIsCorner: sides.endsAt(below, x),
        highIsCorner: sides.endsAt(above, x),
      });
    }
    return portals;
  }

  /** The cells that hold a point, inside or on their outline. It takes logarithmic time. */
  cellsAt([x, y]: Vec2): number[] {
    const { left, right, ceiling, history } = this.sweep;
    const candidates = history
      .around(x, y)
      .flatMap((floor) => [
        this.cellsOn.lastOf(floor, (cell) => left[cell] < x),
        this.cellsOn.lastOf(floor, (cell) => left[cell] <= x),
      ]);
    return [...new Set(candidates)].filter(
      (cell) => cell >= 0 && right[cell] >= x && this.sides.above(ceiling[cell], x, y) <= 0,
    );
  }
}
