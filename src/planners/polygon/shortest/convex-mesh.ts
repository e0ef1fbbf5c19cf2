import Flatbush from "flatbush";
import type { FreeSpace } from "../../../geometry/free-space.ts";
import { nextHalf } from "../../../geometry/half-edges.ts";
import { distanceBetween, turn } from "../../../geometry/plane/predicates.ts";
import { triangulate } from "../../../geometry/plane/triangulation.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { oncePer } from "../../../structures/once-per.ts";
import { UnionFind } from "../../../structures/union-find.ts";

/**
 * A free space in strictly convex cells: its triangles, less each edge that they can do without (Hertel and Mehlhorn,
 * 1983). Half-edges run anticlockwise round their cells.
 */
export class ConvexMesh {
  readonly points: readonly Vec2[];
  /** By half-edge: the corner at which it begins, and the half-edge that runs the other way or -1 on the outline. */
  readonly corners: Int32Array;
  readonly opposite: Int32Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly cellOf: Int32Array;
  /** By cell: one of its half-edges. */
  readonly firstHalves: number[] = [];
  /** By corner: the half-edges of the outline that leave it and that arrive at it. */
  readonly leaving: Int32Array;
  readonly arriving: Int32Array;
  /** By corner: 1 if its free wedge is half a turn or more, so that a taut path can touch it. */
  readonly juts: Uint8Array;
  /** By cell of a dead end: the neighbour on its only way out. -1 for other cells. */
  readonly wayOut: Int32Array;
  private readonly parts: UnionFind;
  private readonly boxes: Flatbush;

  /** Precondition: the free space is not empty. */
  static readonly of = oncePer((free: FreeSpace): ConvexMesh => new ConvexMesh(free));

  private constructor(free: FreeSpace) {
    const { points, corners, opposite } = triangulate(free);
    this.points = points;
    this.corners = corners;
    this.opposite = opposite;
    this.next = corners.map((_, half) => nextHalf(half));
    this.previous = this.next.map(nextHalf);
    this.cellOf = new Int32Array(corners.length).fill(-1);
    this.leaving = new Int32Array(points.length);
    this.arriving = new Int32Array(points.length);
    this.mergeTriangles();
    this.numberCells();
    this.juts = new Uint8Array(points.length).map((_, corner) =>
      turn(this.tailOf(this.arriving[corner]), points[corner], this.headOf(this.leaving[corner])) <= 0 ? 1 : 0,
    );
    this.parts = new UnionFind(this.firstHalves.length);
    this.wayOut = this.joinCells();
    this.boxes = this.indexCells();
  }

  tailOf(half: number): Vec2 {
    return this.points[this.corners[half]];
  }

  headOf(half: number): Vec2 {
    return this.points[this.corners[this.next[half]]];
  }

  halvesOf(cell: number): number[] {
    const halves = [this.firstHalves[cell]];
    for (let half = this.next[halves[0]]; half !== halves[0]; half = this.next[half]) halves.push(half);
    return halves;
  }

  /** All that hold a point, inside or on their borders. */
  cellsAt(point: Vec2): number[] {
    return this.boxes
      .search(point[0], point[1], point[0], point[1])
      .filter((cell) => this.halvesOf(cell).every((half) => turn(this.tailOf(half), this.headOf(half), point) >= 0));
  }

  areConnected(cell: number, other: number): boolean {
    return this.parts.find(cell) === this.parts.find(other);
  }

  /** The longest edges go first, which leaves plump cells. A half-edge that is gone has no `next`. */
  private mergeTriangles(): void {
    const { opposite, next, previous } = this;
    const inner: number[] = [];
    const lengths = new Float64Array(opposite.length);
    for (let half = 0; half < opposite.length; half++) {
      if (opposite[half] < half) continue;
      inner.push(half);
      lengths[half] = distanceBetween(this.tailOf(half), this.headOf(half));
    }
    const staysConvex = (half: number): boolean =>
      turn(this.tailOf(previous[half]), this.tailOf(half), this.headOf(next[opposite[half]])) > 0;
    const bypass = (half: number): void => {
      next[previous[half]] = next[opposite[half]];
      previous[next[opposite[half]]] = previous[half];
    };
    for (const half of inner.sort((a, b) => lengths[b] - lengths[a])) {
      if (!staysConvex(half) || !staysConvex(opposite[half])) continue;
      bypass(half);
      bypass(opposite[half]);
      next[half] = next[opposite[half]] = -1;
    }
  }

  private numberCells(): void {
    const { corners, opposite, next, cellOf, firstHalves } = this;
    for (let first = 0; first < next.length; first++) {
      if (next[first] < 0 || cellOf[first] >= 0) continue;
      for (let half = first; cellOf[half] < 0; half = next[half]) {
        cellOf[half] = firstHalves.length;
        if (opposite[half] < 0) this.leaving[corners[half]] = this.arriving[corners[next[half]]] = half;
      }
      firstHalves.push(first);
    }
  }

  /** Finds the connected parts, and the dead ends by peeling off cells that have one neighbour left. */
  private joinCells(): Int32Array {
    const { opposite, cellOf, firstHalves } = this;
    const counts = new Int32Array(firstHalves.length);
    /** The exclusive or of the neighbours that are left, which is the last of them once it is alone. */
    const others = new Int32Array(firstHalves.length);
    for (let half = 0; half < opposite.length; half++) {
      if (cellOf[half] < 0 || opposite[half] < 0) continue;
      counts[cellOf[half]]++;
      others[cellOf[half]] ^= cellOf[opposite[half]];
      this.parts.union(cellOf[opposite[half]], cellOf[half]);
    }
    const wayOut = new Int32Array(firstHalves.length).fill(-1);
    for (let first = 0; first < counts.length; first++) {
      for (let cell = first; counts[cell] === 1; cell = wayOut[cell]) {
        wayOut[cell] = others[cell];
        counts[cell] = 0;
        counts[others[cell]]--;
        others[others[cell]] ^= cell;
      }
    }
    return wayOut;
  }

  private indexCells(): Flatbush {
    const boxes = new Flatbush(this.firstHalves.length);
    for (const first of this.firstHalves) {
      let left = Infinity;
      let bottom = Infinity;
      let right = -Infinity;
      let top = -Infinity;
      let half = first;
      do {
        const point = this.tailOf(half);
        left = Math.min(left, point[0]);
        bottom = Math.min(bottom, point[1]);
        right = Math.max(right, point[0]);
        top = Math.max(top, point[1]);
        half = this.next[half];
      } while (half !== first);
      boxes.add(left, bottom, right, top);
    }
    boxes.finish();
    return boxes;
  }
}
