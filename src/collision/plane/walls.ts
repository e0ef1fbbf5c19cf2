import { BLOCKED, type Grid } from "../../geometry/grid/grid.ts";
import { type Segment, SegmentIndex, sidesOfRing } from "../../geometry/plane/segment-index.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import type { FlatWorld } from "../flat-world.ts";
import { THE_MAP } from "../grid-obstacle.ts";

/** A side of a polygon or of a blocked cell, as it was given. */
export interface Wall extends Segment {
  /** One value for all the sides of a polygon. */
  readonly owner: { readonly name: string };
}

type Circle = FlatWorld["circles"][number];

const MAP = { name: THE_MAP };
/** In cells. It covers the rounding between a grid's frame and the world's. */
const CELL_SLACK = 1e-3;

/** The obstacles of a flat world, found by place. Answers may include some that are farther away. */
export class Walls {
  private readonly sides: SegmentIndex<Wall>;
  /** The diagonal of the box around each circle. */
  private readonly diagonals: SegmentIndex;

  constructor(private readonly world: FlatWorld) {
    const sides: Wall[] = [];
    for (const owner of world.polygons)
      for (const ring of owner.rings) for (const { from, to } of sidesOfRing(ring)) sides.push({ from, to, owner });
    this.sides = new SegmentIndex(sides);
    this.diagonals = new SegmentIndex(
      world.circles.map(({ centre: [x, y], radius }) => ({
        from: [x - radius, y - radius],
        to: [x + radius, y + radius],
      })),
    );
  }

  near(a: Vec2, b: Vec2, reach: number): Wall[] {
    const { grid } = this.world;
    const walls = this.sides.near(a, b, reach).map((place) => this.sides.segments[place]);
    if (!grid) return walls;
    forBlockedCells(grid, a, b, reach, (x, y) => {
      const beside = [isFree(grid, x, y - 1), isFree(grid, x + 1, y), isFree(grid, x, y + 1), isFree(grid, x - 1, y)];
      if (!beside.includes(true)) return;
      const corners = cornersOf(grid, x, y);
      for (let i = 0; i < 4; i++) if (beside[i]) walls.push({ from: corners[i], to: corners[(i + 1) % 4], owner: MAP });
    });
    return walls;
  }

  circlesNear(a: Vec2, b: Vec2, reach: number): Circle[] {
    return this.diagonals.near(a, b, reach).map((place) => this.world.circles[place]);
  }

  /** For each polygon or cell that may hold a point, all of its sides that the ray towards greater x meets. */
  rightOf(point: Vec2): Wall[] {
    const { grid } = this.world;
    const walls = this.sides.rightOf(point).map((place) => this.sides.segments[place]);
    if (!grid) return walls;
    forBlockedCells(grid, point, point, 0, (x, y) => {
      for (const { from, to } of sidesOfRing(cornersOf(grid, x, y))) walls.push({ from, to, owner: MAP });
    });
    return walls;
  }
}

function isFree({ width, height, cells }: Grid, x: number, y: number): boolean {
  return x >= 0 && x < width && y >= 0 && y < height && (cells[y * width + x] & BLOCKED) === 0;
}

function cornersOf(grid: Grid, x: number, y: number): Vec2[] {
  const corner = (i: number, j: number): Vec2 => grid.fromLattice([i, j]) as [number, number];
  return [corner(x, y), corner(x + 1, y), corner(x + 1, y + 1), corner(x, y + 1)];
}

/** Row by row along a segment. Beyond the grid it keeps to the cells that border it, or that hold an end. */
function forBlockedCells(grid: Grid, a: Vec2, b: Vec2, reach: number, visit: (x: number, y: number) => void): void {
  const [ax, ay] = grid.toLattice(a);
  const [bx, by] = grid.toLattice(b);
  const wide = reach / grid.resolution + CELL_SLACK;
  const rim = a === b && reach === 0 ? 2 ** 50 : 1;
  const top = Math.min(Math.max(ay, by) + wide, grid.height - 1 + rim);
  for (let y = Math.max(Math.floor(Math.min(ay, by) - wide), -rim); y <= top; y++) {
    const enters = ay === by ? ax : ax + (bx - ax) * Math.min(1, Math.max(0, (y - wide - ay) / (by - ay)));
    const leaves = ay === by ? bx : ax + (bx - ax) * Math.min(1, Math.max(0, (y + 1 + wide - ay) / (by - ay)));
    const right = Math.min(Math.max(enters, leaves) + wide, grid.width - 1 + rim);
    for (let x = Math.max(Math.floor(Math.min(enters, leaves) - wide), -rim); x <= right; x++)
      if (!isFree(grid, x, y)) visit(x, y);
  }
}
