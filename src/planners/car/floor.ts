import type { CarChecker } from "../../collision/car/car-checker.ts";
import type { Footprint } from "../../collision/car/footprint.ts";
import { SIDE, type Sides } from "../../collision/car/sides.ts";
import type { Vec2 } from "../../geometry/plane/predicates.ts";
import { clamp } from "../../math/scalar.ts";
import type { State } from "../../spaces/space.ts";
import { oncePer } from "../../structures/once-per.ts";

const MOST_CELLS = 1_500_000;
/** The side of a cell, as a share of the disc's radius. Up to 0.7, no diagonal step crosses a wall. */
const CELL = 0.6;
/** A step costs this much where the disc fits only off the cell's centre, */
const SQUEEZE = 3;
/** and this much with less than `ROOMY` radii of room. So the estimate leads through wide gaps rather than narrow ones. */
const NEAR = 1.15;
const ROOMY = 1.6;
/** Where cells are so large that the disc may fit in one whose centre is within an obstacle, a step there costs this. */
const THROUGH = 30;

/**
 * Square cells, and whether the largest disc within the car may have its centre in each. A cell is closed only if the
 * disc fits nowhere in it, so where the open cells leave no way, the car has none.
 */
export class Floor {
  readonly columns: number;
  readonly cell: number;
  /** What a step into each cell costs per unit of length. Infinity in a closed cell, and all round the edge. */
  readonly rates: Float32Array;
  private readonly corner: Vec2;
  private readonly hub: Vec2;

  private static readonly among = oncePer((sides: Sides) =>
    oncePer((footprint: Footprint): Floor => new Floor(sides, footprint)),
  );

  static of({ sides, footprint }: CarChecker): Floor {
    return Floor.among(sides)(footprint);
  }

  private constructor(sides: Sides, footprint: Footprint) {
    const { centre, radius } = footprint.innerDisc();
    const { min, max } = sides.bounds;
    const spans = [0, 1].map((i) => max[i] - min[i] + 2 * Math.hypot(...centre));
    const least = Math.max(Math.sqrt((spans[0] * spans[1]) / MOST_CELLS), (10 * Math.max(...spans)) / MOST_CELLS);
    this.hub = centre;
    this.cell = Math.max(CELL * radius, footprint.size / 40, least);
    const [columns, rows] = spans.map((span) => Math.ceil(span / this.cell) + 4);
    this.columns = columns;
    this.corner = [(min[0] + max[0] - columns * this.cell) / 2, (min[1] + max[1] - rows * this.cell) / 2];
    this.rates = new Float32Array(columns * rows).fill(Infinity);
    for (let row = 1; row < rows - 1; row++) this.rates.fill(1, row * columns + 1, (row + 1) * columns - 1);
    for (let at = 0; at < sides.values.length; at += SIDE)
      this.markSide(sides.values, at, (radius + sides.world.padding) / this.cell);
    // A centre within an obstacle is at least a radius from any place where the disc fits.
    this.markInsides(sides, radius / this.cell > Math.SQRT1_2 ? Infinity : THROUGH);
  }

  /** The cell of the disc's centre. Precondition: the pose is within the bounds. */
  cellOf(pose: State): number {
    const { hub, corner, cell } = this;
    const cos = Math.cos(pose[2]);
    const sin = Math.sin(pose[2]);
    const column = Math.floor((pose[0] + cos * hub[0] - sin * hub[1] - corner[0]) / cell);
    return Math.floor((pose[1] + sin * hub[0] + cos * hub[1] - corner[1]) / cell) * this.columns + column;
  }

  /** By winding numbers along each row. A map is an obstacle all round its free cells. */
  private markInsides({ values, world }: Sides, rate: number): void {
    const { rates, columns, corner, cell } = this;
    const changes = new Int16Array(rates.length);
    const rowAbove = (y: number): number => clamp(Math.ceil((y - corner[1]) / cell - 0.5), 0, rates.length / columns);
    for (let at = 0; at < values.length; at += SIDE) {
      const rise = values[at + 3] - values[at + 1];
      const end = rowAbove(Math.max(values[at + 1], values[at + 3]));
      for (let row = rowAbove(Math.min(values[at + 1], values[at + 3])); row < end; row++) {
        const share = (corner[1] + (row + 0.5) * cell - values[at + 1]) / rise;
        const column = Math.ceil((values[at] + share * (values[at + 2] - values[at]) - corner[0]) / cell - 0.5);
        changes[row * columns + clamp(column, 0, columns - 1)] -= Math.sign(rise);
      }
    }
    for (let at = 0, winding = world.grid ? 1 : 0; at < rates.length; at++) {
      winding += changes[at];
      if (winding > 0 && rate > rates[at]) rates[at] = rate;
    }
  }

  /** All in cells, with whole numbers at their centres. */
  private markSide(values: Float64Array, at: number, radius: number): void {
    const { rates, columns, corner, cell } = this;
    const x = (values[at] - corner[0]) / cell - 0.5;
    const y = (values[at + 1] - corner[1]) / cell - 0.5;
    const dx = (values[at + 2] - values[at]) / cell;
    const dy = (values[at + 3] - values[at + 1]) / cell;
    const round = values[at + 4] / cell;
    const reach = ROOMY * radius + round;
    const lastRow = Math.min(Math.max(y, y + dy) + reach, rates.length / columns - 2);
    for (let row = Math.max(Math.ceil(Math.min(y, y + dy) - reach), 1); row <= lastRow; row++) {
      // The part of the side that lies within reach of this row.
      const one = dy === 0 ? 0 : dx * clamp((row - reach - y) / dy, 0, 1);
      const other = dy === 0 ? dx : dx * clamp((row + reach - y) / dy, 0, 1);
      const last = Math.min(x + Math.max(one, other) + reach, columns - 2);
      for (let column = Math.max(Math.ceil(x + Math.min(one, other) - reach), 1); column <= last; column++) {
        const share = clamp(((column - x) * dx + (row - y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
        const room = Math.sqrt((column - x - share * dx) ** 2 + (row - y - share * dy) ** 2) - round;
        if (room >= ROOMY * radius) continue;
        const rate = room + Math.SQRT1_2 < radius ? Infinity : room < radius ? SQUEEZE : NEAR;
        if (rate > rates[row * columns + column]) rates[row * columns + column] = rate;
      }
    }
  }
}
