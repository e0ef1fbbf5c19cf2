import { comparePoints, isSame, turn } from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import type { ConvexMesh } from "./convex-mesh.ts";

/** A point from which one looks. */
export interface Eye {
  readonly point: Vec2;
}

/**
 * The rays from an eye that pass through a stretch of an edge. Each border is a line through two given points, never a
 * computed one, so every test against it is exact.
 */
export interface Cone<From extends Eye> {
  readonly eye: From;
  /** The half-edge by which the rays leave a cell. It runs from right to left. */
  readonly half: number;
  readonly rightFrom: Vec2;
  readonly rightTo: Vec2;
  readonly leftFrom: Vec2;
  readonly leftTo: Vec2;
}

/** What hears of the things in view. */
export interface Viewer<From extends Eye> {
  seeCorner(eye: From, corner: number): void;
  /** It has some width, and a cell lies beyond its edge. */
  seeCone(cone: Cone<From>): void;
}

export function holds(cone: Cone<Eye>, point: Vec2): boolean {
  return turn(cone.rightFrom, cone.rightTo, point) >= 0 && turn(cone.leftFrom, cone.leftTo, point) <= 0;
}

/** Looks round a cell from a point inside it or on its border. */
export function lookRound<From extends Eye>(mesh: ConvexMesh, eye: From, cell: number, viewer: Viewer<From>): void {
  const { point } = eye;
  for (const half of mesh.halvesOf(cell)) {
    const [right, left] = [mesh.tailOf(half), mesh.headOf(half)];
    if (!isSame(right, point)) viewer.seeCorner(eye, mesh.corners[half]);
    if (mesh.opposite[half] >= 0 && turn(right, left, point) > 0)
      viewer.seeCone({ eye, half, rightFrom: point, rightTo: right, leftFrom: point, leftTo: left });
  }
}

/** Follows a cone across the cell beyond its edge. */
export function lookThrough<From extends Eye>(mesh: ConvexMesh, cone: Cone<From>, viewer: Viewer<From>): void {
  const { points, corners, next, opposite } = mesh;
  const { eye, rightFrom, rightTo, leftFrom, leftTo } = cone;
  const entry = opposite[cone.half];
  /** The corner before, once one is in view. */
  let right: Vec2 | undefined;
  for (let half = next[entry]; half !== entry; half = next[half]) {
    const left = points[corners[next[half]]];
    const pastRight = turn(rightFrom, rightTo, left);
    if (pastRight < 0) continue;
    const pastLeft = turn(leftFrom, leftTo, left);
    if (pastLeft <= 0 && next[half] !== entry) viewer.seeCorner(eye, corners[next[half]]);
    if (pastRight > 0 && opposite[half] >= 0) {
      viewer.seeCone({
        eye,
        half,
        rightFrom: right ? eye.point : rightFrom,
        rightTo: right ?? rightTo,
        leftFrom: pastLeft <= 0 ? eye.point : leftFrom,
        leftTo: pastLeft <= 0 ? left : leftTo,
      });
    }
    if (pastLeft >= 0) return;
    right = left;
  }
}

/**
 * For a path that comes from a point and bends round a corner: 1 if the obstacle is then on its left, -1 if on its
 * right, and 0 if it meets the corner head on, so that no taut path goes on.
 */
export function handOf(mesh: ConvexMesh, from: Vec2, corner: number): number {
  const point = mesh.points[corner];
  const before = mesh.tailOf(mesh.arriving[corner]);
  const sum = Math.sign(turn(from, point, before)) + Math.sign(turn(from, point, mesh.headOf(mesh.leaving[corner])));
  if (sum !== 0 || turn(from, point, before) !== 0) return Math.sign(sum);
  // It runs along a straight wall.
  return comparePoints(from, point) > 0 === comparePoints(before, point) > 0 ? -1 : 1;
}

/** Looks from a corner into the shadow that it casts in the light of `from`: between the wall and the line of sight. */
export function lookBehind<From extends Eye>(
  mesh: ConvexMesh,
  from: Vec2,
  eye: From,
  corner: number,
  viewer: Viewer<From>,
): void {
  const { points, corners, opposite } = mesh;
  const { point } = eye;
  const onLeft = handOf(mesh, from, corner) > 0;
  const onward = onLeft ? mesh.previous : mesh.next;
  const farCornerOf = (half: number): number => corners[onLeft ? half : mesh.next[half]];
  let half = onLeft ? mesh.arriving[corner] : mesh.leaving[corner];
  let near = points[farCornerOf(half)];
  viewer.seeCorner(eye, farCornerOf(half));
  let depth = turn(from, point, near);
  while (onLeft ? depth > 0 : depth < 0) {
    half = onward[half];
    if (farCornerOf(half) === corner) half = onward[opposite[half]];
    const far = points[farCornerOf(half)];
    depth = turn(from, point, far);
    const isLit = onLeft ? depth < 0 : depth > 0;
    if (!isLit) viewer.seeCorner(eye, farCornerOf(half));
    const borderFrom = isLit ? from : point;
    const borderTo = isLit ? point : far;
    if (opposite[half] >= 0) {
      viewer.seeCone(
        onLeft
          ? { eye, half, rightFrom: borderFrom, rightTo: borderTo, leftFrom: point, leftTo: near }
          : { eye, half, rightFrom: point, rightTo: near, leftFrom: borderFrom, leftTo: borderTo },
      );
    }
    near = far;
  }
}
