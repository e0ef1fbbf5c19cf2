import type { Random } from "../../../math/random.ts";
import type { Steps } from "../../../planning/search.ts";
import type { NodeList } from "./nodes.ts";
import type { Terrain } from "./terrain.ts";

/** As a share of the workspace. */
const LONGEST_STRIDE = 0.05;
/** A blocked step uses up this much time, so that a walk ends even where there is no room at all. */
const BUMP = 0.1;
/** Cuts off the long tail of the durations. */
const MOST_STEPS = 20_000;

/**
 * Extends the trail by a random walk, which ends early if it gets below the height `below`. In a time t it strays by √t
 * steps, and √t is drawn from an exponential law whose mean is the share `spread` of the workspace. Where there is room
 * it takes strides of k steps, each for a time k².
 */
export function* randomMotion(terrain: Terrain, trail: NodeList, random: Random, spread: number, below: number): Steps {
  const { lattice, level } = terrain;
  const [node, next, step] = [trail.readLast(lattice.newNode()), lattice.newNode(), lattice.newNode()];
  const across = (Math.max(...level.bitmap.size) * level.bitmap.side) / level.travel;
  const duration = (spread * across * Math.log(1 - random.next())) ** 2;
  const longest = Math.max(1, Math.floor(LONGEST_STRIDE * across));
  for (let time = 0, stride = 1, count = 0; time < duration && count < MOST_STEPS; count++) {
    if (count % 64 === 0) yield;
    for (let i = 0; i < step.length; i++) step[i] = lattice.randomStride(i, stride, random);
    lattice.move(node, step, next);
    if (!terrain.canMove(node, next)) {
      time += BUMP;
      if (random.below(2) === 0) stride = Math.ceil(stride / 2);
      continue;
    }
    node.set(next);
    trail.push(node);
    if (terrain.height(node) < below) return;
    time += stride * stride;
    stride = Math.min(2 * stride, longest);
  }
}
