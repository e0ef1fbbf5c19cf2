import type { Random } from "../../../math/random.ts";
import type { Steps } from "../../../planning/search.ts";
import type { Lattice, Node } from "./lattice.ts";
import type { NodeList } from "./nodes.ts";
import type { Terrain } from "./terrain.ts";

/** A step must lead this far down, in cells, or rounding could keep a descent going. */
export const LEAST_DROP = 1e-3;
/** A node is a minimum once this many random steps for each degree have led no lower. */
const TRIES_PER_DEGREE = 20;
/** A step may lead this far above the lowest node, in cells. That shakes loose a link that is caught on an edge. */
const PLAY = 0.5;
/** The longest stride moves a point by about this many cells. */
const STRIDE_CELLS = 2;
const TRIES_PER_PAUSE = 128;

/**
 * Extends the trail downhill until it meets a local minimum, and returns the height there. There are too many
 * neighbours to try them all, so they are drawn at random. A step that led lower is tried again first.
 */
export function* gradientMotion(terrain: Terrain, trail: NodeList, random: Random): Steps<number> {
  const { lattice, level } = terrain;
  const [node, next, step]: Node[] = [trail.readLast(lattice.newNode()), lattice.newNode(), lattice.newNode()];
  const strides = 1 + Math.max(0, Math.round(Math.log2((STRIDE_CELLS * level.bitmap.side) / level.travel)));
  let [lowest, kept] = [terrain.height(node), trail.length];
  for (let failures = 1, tries = 1; failures <= TRIES_PER_DEGREE * lattice.degrees; failures++, tries++) {
    if (tries % TRIES_PER_PAUSE === 0) yield;
    if (failures > 0) draw(step, 1 << random.below(strides), lattice, random);
    lattice.move(node, step, next);
    const height = terrain.height(next);
    if (height > lowest + PLAY || !terrain.canMove(node, next)) continue;
    node.set(next);
    trail.push(node);
    if (height < lowest - LEAST_DROP) [lowest, kept, failures] = [height, trail.length, -1];
  }
  trail.length = kept;
  return lowest;
}

/** Along anything from one degree to all: where there is little room, only few can move at once. */
function draw(step: Node, stride: number, lattice: Lattice, random: Random): void {
  const share = lattice.degrees ** -random.next();
  const surely = random.below(lattice.degrees);
  for (let i = 0; i < step.length; i++)
    step[i] = i === surely || random.next() < share - 1 / lattice.degrees ? lattice.randomStride(i, stride, random) : 0;
}
