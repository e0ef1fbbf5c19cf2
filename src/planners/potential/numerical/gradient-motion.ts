import type { Random } from "../../../math/random.ts";
import type { Node } from "./lattice.ts";
import type { NodeList } from "./nodes.ts";
import type { Terrain } from "./terrain.ts";

/** A step must lead this far down, in cells, or rounding could keep a descent going. */
export const LEAST_DROP = 1e-3;
/** A node is a minimum once this many random neighbours for each degree have failed. */
const TRIES_PER_DEGREE = 6;

/**
 * Extends the trail downhill until it meets a local minimum, and returns the height there. There are too many
 * neighbours to try them all, so they are drawn at random. A step that worked is tried again first.
 */
export function* gradientMotion(terrain: Terrain, trail: NodeList, random: Random): Generator<undefined, number, void> {
  const { lattice } = terrain;
  const [node, next, step]: Node[] = [trail.readLast(lattice.newNode()), lattice.newNode(), lattice.newNode()];
  let height = terrain.height(node);
  for (let failures = 1; failures <= TRIES_PER_DEGREE * lattice.degrees + 1; failures++) {
    for (let i = 0; failures > 0 && i < step.length; i++) step[i] = random.below(3) - 1;
    lattice.move(node, step, next);
    const lower = terrain.height(next);
    if (lower > height - LEAST_DROP || !terrain.canMove(node, next)) continue;
    node.set(next);
    trail.push(node);
    [height, failures] = [lower, -1];
    if (trail.length % 32 === 0) yield;
  }
  return height;
}
