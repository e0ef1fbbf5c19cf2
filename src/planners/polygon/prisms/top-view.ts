import Flatbush from "flatbush";
import { cross, lerp, norm, subtract, type Vec3 } from "../../../math/vec3.ts";
import { getOrMake } from "../../../structures/get-or-make.ts";
import { Flats, GRAIN, type Line, type Plane, yOn, zOn } from "./flats.ts";
import type { Polyhedra, Triangle } from "./polyhedra.ts";

/** The faces of one solid that lie in one plane. */
export interface Sheet {
  readonly id: number;
  readonly solid: number;
  readonly plane: Plane;
}

/** A stretch of a line across which the faces overhead change, or change their order. */
export interface Seam {
  readonly line: Line;
  readonly left: number;
  readonly right: number;
  readonly sheet: Sheet;
  /** How many more of the sheet's faces look up on the side of greater y, with those that look down counted as -1. */
  step: number;
}

interface Face {
  readonly corners: Triangle;
  readonly sheet: Sheet;
  readonly looksUp: boolean;
}

/** The polyhedra seen from above. Vertical faces do not show: they stand where the faces that do show end. */
export class TopView {
  seams: Seam[] = [];
  /** Every x within the bounds at which a seam ends or two cross, in order. */
  stops: number[] = [];
  private readonly flats: Flats;

  constructor(
    private readonly polyhedra: Polyhedra,
    private readonly tolerance: number,
  ) {
    this.flats = new Flats(norm(polyhedra.halves));
  }

  *draw(): Generator<void, void, void> {
    const faces = this.visibleFaces();
    this.seams = this.outlines(faces);
    yield* overlaps(
      faces,
      ({ corners }) => boxAround(corners),
      (a, b) => this.addIntersection(a, b),
    );

    const [limit] = this.polyhedra.halves;
    this.seams = this.seams.filter(({ left, right }) => left < limit && right > -limit);
    const stops = new Set(this.seams.flatMap(({ left, right }) => [left, right]));
    const ends = ({ line, left, right }: Seam): Vec3[] => [left, right].map((x) => [x, yOn(line, x), 0]);
    yield* overlaps(
      this.seams,
      (seam) => boxAround(ends(seam)),
      (a, b) => {
        const [from, to] = [Math.max(a.left, b.left), Math.min(a.right, b.right)];
        const [before, after] = [yOn(a.line, from) - yOn(b.line, from), yOn(a.line, to) - yOn(b.line, to)];
        if (from < to && before * after < 0) stops.add(from + ((to - from) * before) / (before - after));
      },
    );
    this.stops = [...stops].filter((x) => Math.abs(x) <= limit).sort((a, b) => a - b);
  }

  /** Those below the bounds are kept, since they tell what is inside a solid. */
  private visibleFaces(): Face[] {
    const { solids, halves } = this.polyhedra;
    const sheets = new Map<string, Sheet>();
    return solids.flatMap((triangles, solid) =>
      triangles.flatMap((corners): Face[] => {
        const isBeyond = (axis: number, way: number): boolean =>
          corners.every((corner) => way * corner[axis] > halves[axis]);
        if (isBeyond(0, 1) || isBeyond(0, -1) || isBeyond(1, 1) || isBeyond(1, -1) || isBeyond(2, 1)) return [];
        const normal = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]));
        if (Math.abs(normal[2]) <= GRAIN * norm(normal)) return [];
        const plane = this.flats.planeThrough(corners[0], normal);
        const sheet = getOrMake(sheets, `${solid} ${plane.id}`, () => ({ id: sheets.size, solid, plane }));
        return [{ corners, sheet, looksUp: normal[2] > 0 }];
      }),
    );
  }

  /** An edge between two faces of one sheet cancels out. */
  private outlines(faces: readonly Face[]): Seam[] {
    const seams = new Map<string, Seam>();
    for (const { corners, sheet } of faces) {
      for (const [i, from] of corners.entries()) {
        const seam = this.seamAlong(from, corners[(i + 1) % 3], sheet);
        if (!seam) continue;
        const key = `${sheet.id} ${seam.line.id} ${seam.left} ${seam.right}`;
        seam.step += seams.get(key)?.step ?? 0;
        seams.set(key, seam);
      }
    }
    return [...seams.values()].filter(({ step }) => step !== 0);
  }

  private seamAlong(from: Vec3, to: Vec3, sheet: Sheet): Seam | undefined {
    if (from[0] === to[0]) return undefined;
    const [left, right] = from[0] < to[0] ? [from, to] : [to, from];
    return {
      line: this.flats.lineThrough(left, right),
      left: left[0],
      right: right[0],
      sheet,
      step: left === from ? 1 : -1,
    };
  }

  /** Where two faces pass through each other, they change places in the order by height. */
  private addIntersection(face: Face, other: Face): void {
    const heights = this.heightsAcross(face, other);
    if (!heights || !this.heightsAcross(other, face)) return;
    let [a, b] = face.corners.flatMap((corner, i) => {
      const next = (i + 1) % 3;
      const crosses = heights[i] < 0 !== heights[next] < 0;
      return crosses ? [lerp(corner, face.corners[next], heights[i] / (heights[i] - heights[next]))] : [];
    });
    for (const [i, corner] of other.corners.entries()) {
      const side = subtract(other.corners[(i + 1) % 3], corner);
      const [atA, atB] = [a, b].map((end) => (other.looksUp ? 1 : -1) * cross(side, subtract(end, corner))[2]);
      if (atA < 0 && atB < 0) return;
      if (atA < 0) a = lerp(a, b, atA / (atA - atB));
      else if (atB < 0) b = lerp(a, b, atA / (atA - atB));
    }
    // One that runs along y has no seam, but the sweep must stop there.
    const seam = this.seamAlong(a, b, face.sheet) ?? { ...this.seams[0], left: a[0], right: a[0] };
    this.seams.push({ ...seam, step: 0 });
  }

  /** Of a face's corners above another's plane, if some are on each side of it. */
  private heightsAcross({ corners }: Face, { sheet }: Face): number[] | undefined {
    const heights = corners.map(([x, y, z]) => z - zOn(sheet.plane, x, y));
    const least = this.tolerance / 10;
    return Math.min(...heights) < -least && Math.max(...heights) > least ? heights : undefined;
  }
}

type Box = [number, number, number, number];

function boxAround(points: readonly Vec3[]): Box {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

/** Visits each pair of items whose boxes meet. */
function* overlaps<Item>(
  items: readonly Item[],
  boxOf: (item: Item) => Box,
  visit: (a: Item, b: Item) => void,
): Generator<void, void, void> {
  const boxes = items.map(boxOf);
  const index = new Flatbush(boxes.length);
  for (const box of boxes) index.add(...box);
  index.finish();
  for (const [i, box] of boxes.entries()) {
    for (const j of index.search(...box)) if (j > i) visit(items[i], items[j]);
    yield;
  }
}
