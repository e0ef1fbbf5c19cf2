import type { Figure, LinkShape, Pose } from "cfree";
import { Box3, Vector3 } from "three";
import { differ, matrixOf, pointOf } from "./poses.ts";

/** The far end of a limb: what the user drags, and what draws the path. */
export interface Hand {
  /** Its place among the links. */
  readonly link: number;
  /** The middle of all that is fixed to it, in its frame. */
  readonly point: Vector3;
  /** The places in a state of the numbers that move it. */
  readonly coordinates: readonly number[];
}

const NUDGE = 0.01;
/** A limb of fewer joints, such as a head or a wheel, has a hand only if there is no longer one. */
const LEAST_JOINTS = 3;

/** Finds the links beyond which no planned joint lies, by moving each coordinate in turn. */
export function handsOf(figure: Figure, state: readonly number[]): Hand[] {
  const nudged = state.map((value, i) => figure.poses(state.with(i, value + NUDGE)));
  return handsFrom(figure.links, figure.poses(state), nudged);
}

/** From the poses of the links at rest, and with each coordinate moved. */
export function handsFrom(links: Figure["links"], rest: readonly Pose[], nudged: readonly Pose[][]): Hand[] {
  const movers = rest.map((pose, link) => [...nudged.keys()].filter((i) => differ(pose, nudged[i][link])));
  const within = (few: number[], many: number[]): boolean => few.every((i) => many.includes(i));
  const least = Math.min(LEAST_JOINTS, Math.max(...movers.map(({ length }) => length)));
  return movers.flatMap((coordinates, link) => {
    const peers = [...movers.keys()].filter((other) => within(coordinates, movers[other]));
    const isTip = peers[0] === link && peers.every((other) => movers[other].length === coordinates.length);
    if (!isTip || coordinates.length < least) return [];
    const centres = peers.flatMap((peer) => links[peer].shapes.map((part) => pointOf(rest[peer], centreOf(part))));
    const middle = new Box3().setFromPoints(centres).getCenter(new Vector3());
    const point = centres.length > 0 ? middle.applyMatrix4(matrixOf(rest[link]).invert()) : middle;
    return [{ link, point, coordinates }];
  });
}

/** About the middle of some shapes. */
export function middleOf(shapes: readonly LinkShape[]): Vector3 {
  return new Box3().setFromPoints(shapes.map(centreOf)).getCenter(new Vector3());
}

function centreOf(part: LinkShape): Vector3 {
  const box = part.shape.type === "mesh" ? new Box3().setFromArray(part.shape.mesh.vertices) : new Box3();
  return pointOf(part, box.getCenter(new Vector3()));
}
