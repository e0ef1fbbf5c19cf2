import type { Random } from "../../../math/random.ts";
import type { Steps } from "../../../planning/search.ts";
import type { State } from "../../../spaces/space.ts";
import { lineageOf } from "../../../structures/lineage.ts";
import type { Lane, Track } from "./lane.ts";

interface Node {
  readonly state: State;
  readonly tick: number;
  readonly parent: Node | undefined;
}

/** The most ticks of a random step. */
const STRIDE = 12;
/** A tree searches only every so manyth node of a step, and the last. */
const SPACING = 4;
/** In the choice of a near node, a tick of time counts as this much of a tick of travel. */
const DELAY = 0.3;
/** The shares of random steps that wait, and that head for the member's own path. */
const [WAITS, RETURNS] = [0.15, 0.2];
/** The share of iterations that add another time of arrival. */
const ARRIVALS = 0.1;

/** A tree in space and time. It grows forward in time from the start, or backward from the goal. */
class TimeTree {
  readonly nodes: Node[] = [];

  constructor(
    private readonly lane: Lane,
    readonly direction: 1 | -1,
    private readonly deadline: number,
  ) {}

  /** Of those on the right side of `tick`. With `punctual`, of those that are near enough to get there by then. */
  nearest(state: State, tick: number, punctual: boolean): Node | undefined {
    let best: Node | undefined;
    let least = Infinity;
    for (const node of this.nodes) {
      const span = this.direction * (tick - node.tick);
      if (span <= 0 || DELAY * span >= least) continue;
      const travel = this.lane.ticksBetween(node.state, state);
      if ((punctual && travel > span) || travel + DELAY * span >= least) continue;
      best = node;
      least = travel + DELAY * span;
    }
    return best;
  }

  /** Goes from stop to stop, one each tick, for as long as that is proven free. Returns the last node that it reached. */
  follow(from: Node, stops: Track): Node {
    const { lane, direction, nodes } = this;
    let node = from;
    for (const state of stops) {
      const tick = node.tick + direction;
      if (tick < 0 || tick > this.deadline) break;
      const free = direction > 0 ? lane.admits(node.state, state, node.tick) : lane.admits(state, node.state, tick);
      if (!free) break;
      node = { state, tick, parent: node };
      if (tick % SPACING === 0) nodes.push(node);
    }
    if (node !== from && node.tick % SPACING !== 0) nodes.push(node);
    return node;
  }
}

/**
 * RRT-Connect in space and time, among the world and the traffic. The trees begin along `usual`, the member's track if
 * it were alone. Nothing if the iterations do not suffice.
 */
export function* dodge(lane: Lane, usual: Track, random: Random, iterations: number): Steps<Track | undefined> {
  const { space } = lane.member;
  const goal = usual[usual.length - 1];
  const soonest = Math.max(lane.vacantFrom(goal), usual.length);
  const deadline = lane.horizon + 2 * usual.length + 2 * STRIDE;
  const [outward, inward] = ([1, -1] as const).map((direction) => new TimeTree(lane, direction, deadline));
  const plant = (tree: TimeTree, tick: number, [state, ...stops]: Track): void => {
    const root = { state, tick, parent: undefined };
    tree.nodes.push(root);
    tree.follow(root, stops);
  };
  plant(outward, 0, usual);

  for (let iteration = 0; iteration < iterations; iteration++) {
    yield;
    // Early arrivals come first.
    const lateness = Math.min(1, (iteration + 10) / 100) * random.next();
    if (iteration === 0 || random.next() < ARRIVALS)
      plant(inward, Math.round(soonest + lateness * (deadline - soonest)), usual.toReversed());

    const [growing, other] = iteration % 2 === 0 ? [outward, inward] : [inward, outward];
    let target = space.newState();
    if (random.next() < RETURNS) target = usual[random.below(usual.length)];
    else space.sample(random, target);
    const near = growing.nearest(target, random.below(deadline + 1), false);
    if (!near) continue;
    const added = growing.follow(near, randomStep(lane, near.state, target, random));
    const partner = added !== near && other.nearest(added.state, added.tick, true);
    if (!partner) continue;
    const met = other.follow(partner, lane.stops(partner.state, added.state, Math.abs(added.tick - partner.tick)));
    if (met.tick !== added.tick) continue;
    const [early, late] = growing === outward ? [added, met] : [met, added];
    return [...lineageOf(early), ...lineageOf(late).reverse().slice(1)].map(({ state }) => state);
  }
  return undefined;
}

function randomStep(lane: Lane, from: State, target: State, random: Random): Track {
  const ticks = 1 + random.below(STRIDE);
  if (random.next() < WAITS) return Array(ticks).fill(from);
  const to = from.slice();
  lane.member.space.interpolate(from, target, Math.min(1, ticks / lane.ticksBetween(from, target)), to);
  return lane.stops(from, to, ticks);
}
