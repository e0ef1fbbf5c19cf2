import { isSame, turn } from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import type { Portal } from "./trapezoids.ts";

/**
 * The shortest path through a row of portals, by the funnel of Lee and Preparata (1984). Such a path bends only at corners
 * of the free space, so the rounded ends of portals play no part.
 */
export function pullTaut(start: Vec2, portals: readonly Portal[], goal: Vec2): Vec2[] {
  let funnel = new Funnel(start);
  const runs: Vec2[][] = [];
  for (const [i, portal] of portals.entries()) {
    const { x, low, high, rightward } = portal;
    const turnsBack = (other: Portal | undefined): other is Portal => other?.rightward === !rightward;
    const [before, after] = [portals[i - 1], portals[i + 1]];
    // Where a cell is entered and left on one side, the path runs along that side from portal to portal.
    if (turnsBack(before)) funnel = new Funnel(endTowards(portal, before));
    if (turnsBack(after)) runs.push(funnel.closeAt(endTowards(portal, after)));
    else if (!turnsBack(before)) {
      if (portal.highIsCorner) funnel.add([x, high], rightward);
      if (portal.lowIsCorner) funnel.add([x, low], !rightward);
    }
  }
  return [...runs, funnel.closeAt(goal)].flat().filter((point, i, all) => i === 0 || !isSame(point, all[i - 1]));
}

/** Of two portals on one side of a cell, the ends that face each other are corners. */
function endTowards(portal: Portal, other: Portal): Vec2 {
  const isBelow = portal.highIsCorner && other.lowIsCorner && portal.high <= other.low;
  return [portal.x, isBelow ? portal.high : portal.low];
}

/** The shortest paths from a start to the last corner on each hand. They are the same up to `apex`. */
class Funnel {
  private readonly left: Vec2[];
  private readonly right: Vec2[];
  private apex = 0;

  constructor(start: Vec2) {
    this.left = [start];
    this.right = [start];
  }

  add(corner: Vec2, onLeft: boolean): void {
    const [own, other, hand] = onLeft ? [this.left, this.right, 1] : [this.right, this.left, -1];
    while (own.length > this.apex + 1 && hand * turn(own[own.length - 2], own[own.length - 1], corner) <= 0) own.pop();
    if (own.length === this.apex + 1) {
      while (other.length > own.length && hand * turn(other[this.apex], other[this.apex + 1], corner) < 0)
        own.push(other[++this.apex]);
    }
    own.push(corner);
  }

  closeAt(end: Vec2): Vec2[] {
    this.add(end, true);
    return this.left;
  }
}
