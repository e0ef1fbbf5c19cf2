import type { Figure } from "cfree";
import type { Vector3 } from "three";
import type { Hand } from "./hands.ts";
import { pointOf } from "./poses.ts";

type States = readonly (readonly number[])[];

/** About this many pieces make a path look smooth. */
const PIECES = 90;
const MOST_EDGES = 3000;

/** The curve that each hand draws along a path. */
export function trailsOf(figure: Figure, hands: readonly Hand[], path: States, pieces = PIECES): Vector3[][] {
  const each = Math.ceil(pieces / path.length);
  const states = path.flatMap((state, i) =>
    i === 0 ? [state] : Array.from({ length: each }, (_, k) => figure.interpolate(path[i - 1], state, (k + 1) / each)),
  );
  const stances = states.map((state) => figure.poses(state));
  return hands.map(({ link, point }) => stances.map((poses) => pointOf(poses[link], point)));
}

/** The edges of a search, as the hands' chords. A large one is thinned. */
export function branchesOf(figure: Figure, hands: readonly Hand[], edges: readonly States[]): Vector3[][] {
  const stride = Math.ceil(edges.length / MOST_EDGES);
  return edges.flatMap((edge, i) => (i % stride === 0 ? trailsOf(figure, hands, edge, 1) : []));
}
