import { add, subtract, type Vec3 } from "../../../math/vec3.ts";
import { getOrMake } from "../../../structures/get-or-make.ts";
import { type Line, type Plane, steepness, yOn, zOn } from "./flats.ts";
import type { Polyhedra } from "./polyhedra.ts";
import { type Pane, sectionAt } from "./section.ts";
import { type Seam, TopView } from "./top-view.ts";

/** The face that two cells share, seen from one of them. */
export interface Door {
  readonly to: number;
  readonly middle: Vec3;
}

/** A convex cell: what lies between two planes, over a trapezoid of the xy plane. */
interface Prism {
  readonly index: number;
  readonly left: number;
  right: number;
  readonly south: Line;
  readonly north: Line;
  readonly floor: Plane;
  readonly ceiling: Plane;
  readonly doors: Door[];
  /** The cells whose north wall meets this one's south wall, each over a range of x. */
  readonly southward: { readonly cell: Prism; readonly left: number; right: number }[];
}

/**
 * The vertical decomposition of the space around some polyhedra. A plane sweeps along x and stops wherever the
 * trapezoids of its section may change. A trapezoid that keeps its four sides from stop to stop sweeps out one cell.
 */
export class Prisms {
  /** Must have run to its end before any other use. */
  readonly sweep: Iterator<void> = this.steps();
  private readonly cells: Prism[] = [];

  /** Cells and doors that are thinner than `tolerance` are left out, and what lies on their two sides counts as meeting. */
  constructor(
    private readonly polyhedra: Polyhedra,
    readonly tolerance: number,
  ) {}

  private *steps(): Generator<void, void, void> {
    const { polyhedra, tolerance } = this;
    const view = new TopView(polyhedra, tolerance);
    yield* view.draw();
    const waiting = view.seams.toSorted((a, b) => b.left - a.left);
    const windings = new Int32Array(polyhedra.solids.length);
    let seams: Seam[] = [];
    let open: Prism[] = [];
    for (let i = 1; i < view.stops.length; i++) {
      const [left, right] = [view.stops[i - 1], view.stops[i]];
      if (right - left <= tolerance) continue;
      while (waiting.length > 0 && waiting[waiting.length - 1].left <= left) seams.push(waiting.pop() as Seam);
      seams = seams.filter((seam) => seam.right >= right);
      open = this.advance(open, sectionAt((left + right) / 2, seams, windings, tolerance), left, right);
      yield;
    }
    for (const cell of this.cells) {
      for (const { cell: other, left, right } of cell.southward.splice(0))
        this.connect(other, cell, [left, yOn(cell.south, left)], [right, yOn(cell.south, right)]);
    }
  }

  get count(): number {
    return this.cells.length;
  }

  doorsOf(cell: number): readonly Door[] {
    return this.cells[cell].doors;
  }

  /** The four of its floor, counter-clockwise from above, and then the four of its ceiling. Some may coincide. */
  cornersOf(cell: number): Vec3[] {
    const { left, right, south, north, floor, ceiling } = this.cells[cell];
    const posts = [left, right, right, left].map((x, i) => [x, yOn(i < 2 ? south : north, x)]);
    return [floor, ceiling].flatMap((plane) =>
      posts.map(([x, y]) => add([x, y, zOn(plane, x, y)], this.polyhedra.centre)),
    );
  }

  /** The cells that hold a point, or the nearest ones if it lies in a sliver that was left out. */
  cellsAt(point: ArrayLike<number>): number[] {
    const [x, y, z] = subtract([point[0], point[1], point[2]], this.polyhedra.centre);
    const gaps = this.cells.map(({ left, right, south, north, floor, ceiling }) =>
      Math.max(
        0,
        left - x,
        x - right,
        (yOn(south, x) - y) / steepness(south),
        (y - yOn(north, x)) / steepness(north),
        (zOn(floor, x, y) - z) / steepness(floor),
        (z - zOn(ceiling, x, y)) / steepness(ceiling),
      ),
    );
    const least = gaps.reduce((a, b) => Math.min(a, b), Infinity);
    return [...gaps.keys()].filter((cell) => gaps[cell] <= least + this.tolerance / 2);
  }

  /** Carries the open cells through one slab, and returns those that are open after it. */
  private advance(before: readonly Prism[], panes: readonly Pane[], left: number, right: number): Prism[] {
    const bySouth = new Map<Line, Prism[]>();
    for (const cell of before) getOrMake(bySouth, cell.south, () => []).push(cell);
    const first = this.cells.length;
    const cellOf = new Map<Pane, Prism>();
    for (const pane of panes) {
      const { south, north, floor, ceiling } = pane;
      const isSame = (cell: Prism): boolean => cell.north === north && cell.floor === floor && cell.ceiling === ceiling;
      let cell = bySouth.get(south)?.find(isSame);
      if (!cell) {
        cell = { index: this.cells.length, left, right, south, north, floor, ceiling, doors: [], southward: [] };
        this.cells.push(cell);
      }
      cell.right = right;
      cellOf.set(pane, cell);
      for (const neighbour of pane.southward) {
        const other = cellOf.get(neighbour) as Prism;
        const wall = cell.southward.find((known) => known.cell === other);
        if (wall) wall.right = right;
        else cell.southward.push({ cell: other, left, right });
      }
    }

    const begun = this.cells.slice(first);
    for (const ended of before) {
      if (ended.right === right) continue;
      for (const cell of begun) {
        const from = Math.max(yOn(ended.south, ended.right), yOn(cell.south, left));
        const to = Math.min(yOn(ended.north, ended.right), yOn(cell.north, left));
        if (from < to) this.connect(ended, cell, [left, from], [left, to]);
      }
    }
    return [...cellOf.values()];
  }

  /** Adds a door if the two cells share some height over a stretch of the segment between two points of the xy plane. */
  private connect(a: Prism, b: Prism, [x0, y0]: readonly number[], [x1, y1]: readonly number[]): void {
    const { tolerance } = this;
    let [from, to] = [0, 1];
    for (const { floor } of [a, b]) {
      for (const { ceiling } of [a, b]) {
        const first = zOn(ceiling, x0, y0) - zOn(floor, x0, y0) - tolerance;
        const last = zOn(ceiling, x1, y1) - zOn(floor, x1, y1) - tolerance;
        if (first <= 0 && last <= 0) return;
        if (first < 0) from = Math.max(from, first / (first - last));
        if (last < 0) to = Math.min(to, first / (first - last));
      }
    }
    if ((to - from) * Math.hypot(x1 - x0, y1 - y0) <= tolerance) return;
    const [x, y] = [x0 + ((x1 - x0) * (from + to)) / 2, y0 + ((y1 - y0) * (from + to)) / 2];
    const low = Math.max(zOn(a.floor, x, y), zOn(b.floor, x, y));
    const high = Math.min(zOn(a.ceiling, x, y), zOn(b.ceiling, x, y));
    const middle = add([x, y, (low + high) / 2], this.polyhedra.centre);
    a.doors.push({ to: b.index, middle });
    b.doors.push({ to: a.index, middle });
  }
}
