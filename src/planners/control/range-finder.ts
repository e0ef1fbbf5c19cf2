import { type FlatWorld, flatten } from "../../collision/flat-world.ts";
import { expectStill, World } from "../../collision/world.ts";
import { expectCount, expectKeys, expectNonNegative, expectNumbers, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { BLOCKED, type Grid } from "../../geometry/grid/grid.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import { Random } from "../../math/random.ts";
import { TURN } from "../../math/scalar.ts";
import { readPositives } from "./controller.ts";
import type { Scan } from "./scan.ts";

export interface RangeFinderOptions {
  /** 360 by default. */
  readonly beams?: number;
  /** Centred on the heading. A full turn by default. */
  readonly fieldOfView?: number;
  /** 0 by default. */
  readonly minRange?: number;
  /** 10 by default. */
  readonly maxRange?: number;
  /** Each range is off by up to this much, evenly spread. 0 by default. */
  readonly noise?: number;
  /** Of the noise, 1 by default. */
  readonly seed?: number;
}

export interface RangeFinder {
  /** From the scanner's x, y and heading. It sees the grid and its edge, the polygons and the circles, but not the bounds. */
  scan(world: World, pose: ArrayLike<number>): Scan & { readonly ranges: number[] };
}

/** A simulated laser scanner. */
export function createRangeFinder(options: RangeFinderOptions = {}): RangeFinder {
  expectKeys(options, ["beams", "fieldOfView", "minRange", "maxRange", "noise", "seed"], "the range finder's options");
  const { fieldOfView, maxRange } = readPositives(options, { fieldOfView: TURN, maxRange: 10 });
  const beams = expectCount(options.beams ?? 360, "beams", 2);
  const minRange = expectNonNegative(options.minRange ?? 0, "minRange");
  const noise = expectNonNegative(options.noise ?? 0, "noise");
  const random = new Random(expectCount(options.seed ?? 1, "seed"));
  if (fieldOfView > TURN + 1e-3) throw new InputError(`fieldOfView is in radians, and at most 2π, got ${fieldOfView}`);
  if (minRange >= maxRange)
    throw new InputError(`minRange must be less than maxRange, got ${minRange} and ${maxRange}`);
  // A full turn does not repeat its first beam.
  const increment = Math.min(fieldOfView / (beams - 1), TURN / beams);

  return {
    scan(world, pose) {
      if (!(world instanceof World)) throw new InputError(`world must come from createWorld(), got ${show(world)}`);
      const flat = flatten(expectStill(world));
      if (!flat) throw new InputError("the range finder needs a flat world, of a grid, polygons and circles");
      const [x, y, heading] = expectNumbers(pose, 3, "pose");
      const cast = casterOf(flat, [x, y], maxRange);
      const ranges = Array.from({ length: beams }, (_, beam) => {
        const range = cast(heading - fieldOfView / 2 + beam * increment) + random.between(-noise, noise);
        return range <= minRange ? -Infinity : range < maxRange ? range : Infinity;
      });
      return {
        angle_min: -fieldOfView / 2,
        angle_increment: increment,
        range_min: minRange,
        range_max: maxRange,
        ranges,
      };
    },
  };
}

/** Gives the distance to the first surface in a direction. Beyond `reach`, it may give any greater number. */
function casterOf({ polygons, circles, grid }: FlatWorld, from: Vec2, reach: number): (angle: number) => number {
  const sides: number[] = [];
  for (const ring of polygons.flatMap(({ rings }) => rings)) {
    for (const [i, a] of ring.entries()) {
      const b = ring[(i + 1) % ring.length];
      const isFar = (axis: number): boolean =>
        Math.abs(a[axis] + b[axis] - 2 * from[axis]) > Math.abs(b[axis] - a[axis]) + 2 * reach;
      if (!isFar(0) && !isFar(1)) sides.push(a[0] - from[0], a[1] - from[1], b[0] - from[0], b[1] - from[1]);
    }
  }
  const place = grid?.toLattice(from) ?? [];
  return (angle) => {
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
    let range = grid ? grid.resolution * acrossCells(grid, place, angle - grid.yaw, reach / grid.resolution) : Infinity;
    for (let i = 0; i < sides.length; i += 4) {
      // Two sides judge their shared corner alike, so no beam slips between them.
      const first = dx * sides[i + 1] - dy * sides[i];
      const second = dx * sides[i + 3] - dy * sides[i + 2];
      if (first > 0 === second > 0) continue;
      const hit = (sides[i] * sides[i + 3] - sides[i + 1] * sides[i + 2]) / (second - first);
      if (hit >= 0 && hit < range) range = hit;
    }
    for (const { centre, radius } of circles) {
      const x = centre[0] - from[0];
      const y = centre[1] - from[1];
      const half = Math.sqrt(radius * radius - (dx * y - dy * x) ** 2);
      if (dx * x + dy * y + half >= 0) range = Math.min(range, Math.max(0, dx * x + dy * y - half));
    }
    return range;
  };
}

/** In cells, from cell to cell along the ray (Amanatides and Woo, 1987). */
function acrossCells({ width, height, cells }: Grid, [x, y]: readonly number[], angle: number, reach: number): number {
  const dx = Math.cos(angle);
  const dy = Math.sin(angle);
  const perColumn = 1 / Math.abs(dx);
  const perRow = 1 / Math.abs(dy);
  let column = Math.floor(x);
  let row = Math.floor(y);
  let toColumn = (dx < 0 ? x - column : column + 1 - x) * perColumn;
  let toRow = (dy < 0 ? y - row : row + 1 - y) * perRow;
  for (let distance = 0; distance < reach; ) {
    if (column < 0 || row < 0 || column >= width || row >= height || cells[row * width + column] & BLOCKED)
      return distance;
    if (toColumn < toRow) {
      distance = toColumn;
      toColumn += perColumn;
      column += dx < 0 ? -1 : 1;
    } else {
      distance = toRow;
      toRow += perRow;
      row += dy < 0 ? -1 : 1;
    }
  }
  return Infinity;
}
