import { FACE_SHARE } from "../../../geometry/core.ts";
import type { Random } from "../../../math/random.ts";
import { TURN } from "../../../math/scalar.ts";
import { scale, type Vec3 } from "../../../math/vec3.ts";
import { scaled } from "../../../math/vector.ts";
import type { Search, Steps } from "../../../planning/search.ts";
import type { State } from "../../../spaces/space.ts";
import { lineageOf } from "../../../structures/lineage.ts";
import type { Escape } from "./parts.ts";

/** One stride, in radians or as a share of the body's radius. Whole strides meet the multiples of 15° that designs use. */
const STRIDE = TURN / 48;
/** A move is a third of a turn at most, so that the motion between its ends goes the same way round. */
const MOST_STRIDES = 16;
/** States that are nearer to each other than this share of a stride count as one. */
const SAME = 0.2;
/** Of so many nodes, drawn at random, the one that has been tried least is moved. */
const RIVALS = 4;

interface Node {
  readonly state: State;
  readonly parent: Node | undefined;
  tries: number;
  /** By twist, once it has been tried. */
  readonly rooms: Room[];
}

/** How far a body looks free to move by one twist: in whole strides, and up to the stop that it then meets. */
interface Room {
  readonly strides: number;
  readonly length: number;
}

/** The end of the first straight pull from a state, along one of the axes, that is proven to bring the body clear. */
export function* pullOut({ checker, pulled }: Escape, from: State, axes: readonly Vec3[]): Steps<State | undefined> {
  for (const direction of axes.flatMap((axis) => [axis, scale(axis, -1)])) {
    const end = pulled(from, direction);
    if (checker.looksFree(from, end) && checker.certify(from, end)) return end;
    yield;
  }
  return undefined;
}

/**
 * Grows a tree of pure slides along the axes and pure turns about them, and tries to pull the body out from each node.
 * Parts that fit closely can move in no other way, and random samples never find these.
 */
export function* jiggle(task: Escape, axes: readonly Vec3[], tolerance: number, random: Random): Search {
  const { space, checker, start, radius } = task;
  const flat = space.degrees === 3;
  const forward = flat
    ? [...axes.map(([x, y]) => [x, y, 0]), [0, 0, 1]]
    : axes.flatMap((axis) => [
        [...axis, 0, 0, 0],
        [0, 0, 0, ...axis],
      ]);
  const twists = forward.flatMap((twist) => [twist, scaled(twist, -1)]);
  const nodes: Node[] = [{ state: start, parent: undefined, tries: 0, rooms: [] }];
  const index = space.newIndex();
  index.add(start);
  for (;;) {
    yield;
    const rivals = Array.from({ length: RIVALS }, () => nodes[random.below(nodes.length)]);
    const parent = rivals.reduce((a, b) => (b.tries < a.tries ? b : a));
    parent.tries++;
    const choice = random.below(twists.length);
    parent.rooms[choice] ??= roomFor(task, parent.state, twists[choice], tolerance);
    const { strides, length } = parent.rooms[choice];
    // Half of the moves go on until the body rests against a stop.
    const wanted = random.next() < 0.5 ? length : STRIDE * radius * Math.ceil(strides * random.next());
    const state = space.newState();
    space.offset(parent.state, scaled(twists[choice], wanted), state);
    if (space.distance(state, nodes[index.nearest(state)].state) < SAME * STRIDE * radius) continue;
    if (!checker.certify(parent.state, state)) continue;
    const node = { state, parent, tries: 0, rooms: [] };
    nodes.push(node);
    index.add(state);
    const end = yield* pullOut(task, state, axes);
    if (end) return [...lineageOf<Node>(node).map((one) => one.state), end];
  }
}

function roomFor({ space, checker, radius }: Escape, from: State, twist: readonly number[], tolerance: number): Room {
  const state = space.newState();
  const isFreeAt = (length: number): boolean =>
    space.offset(from, scaled(twist, length), state) && checker.isFree(state);
  const stride = STRIDE * radius;
  let strides = 0;
  while (strides < MOST_STRIDES && isFreeAt((strides + 1) * stride)) strides++;
  let length = strides * stride;
  if (strides === MOST_STRIDES || (strides === 0 && !isFreeAt(SAME * stride))) return { strides, length };
  const sunk = FACE_SHARE * tolerance;
  for (let step = stride / 2; step > sunk / 8; step /= 2) if (isFreeAt(length + step)) length += step;
  // The core has gone past the stop by as much as it was shrunk.
  return { strides, length: Math.max(0, length - sunk) };
}
