import { firstFailing } from "../../structures/bisect.ts";
import { comparePoints, turn, type Vec2 } from "./predicates.ts";
import type { Segment } from "./segment-index.ts";

/** `from` comes before `to` by x, and then by y. */
export interface SweptEdge extends Segment {
  /** The numbers of `from` and `to` among the points. */
  readonly first: number;
  readonly last: number;
}

/** The edges that end at a point and those that begin there, each from the bottom up, and the edge that passes below. */
export type Visit<Edge> = (ending: readonly Edge[], beginning: readonly Edge[], below: Edge | undefined) => void;

/** The edges on the sweep line are kept in blocks of up to twice this many, so that an insertion moves few. */
const BLOCK = 128;

/**
 * Visits the ends of edges from left to right. The line leans a little, so the left of an edge is always its upper side.
 * Precondition: the points are distinct, and edges meet at their ends alone.
 */
export function sweep<Edge extends SweptEdge>(
  points: readonly Vec2[],
  edges: readonly Edge[],
  visit: Visit<Edge>,
): void {
  const none: Edge[] = [];
  const begun: Edge[][] = points.map(() => none);
  const endCounts = new Int32Array(points.length);
  for (const edge of edges) {
    if (begun[edge.first] === none) begun[edge.first] = [edge];
    else begun[edge.first].push(edge);
    endCounts[edge.last]++;
  }
  const order = points.map((_, id) => id).filter((id) => endCounts[id] > 0 || begun[id] !== none);
  order.sort((a, b) => comparePoints(points[a], points[b]));

  // Only the first block is ever empty.
  const blocks: Edge[][] = [[]];
  for (const id of order) {
    const point = points[id];
    const passesBelow = (edge: Edge): boolean => edge.last !== id && turn(edge.from, edge.to, point) > 0;
    const beginning = begun[id];
    if (beginning.length > 1) beginning.sort((a, b) => turn(point, b.to, a.to));
    const place = firstFailing(1, blocks.length, (i) => passesBelow(blocks[i][0])) - 1;
    const block = blocks[place];
    const at = firstFailing(0, block.length, (i) => passesBelow(block[i]));
    while (at + endCounts[id] > block.length) block.push(...blocks.splice(place + 1, 1)[0]);
    visit(block.splice(at, endCounts[id], ...beginning), beginning, at > 0 ? block[at - 1] : undefined);
    if (block.length > 2 * BLOCK) blocks.splice(place + 1, 0, block.splice(BLOCK));
  }
}
