import { distanceBetween, distanceToSegment } from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { findRoute, type Arc as GraphArc } from "../../../structures/graph-search.ts";
import { Heap } from "../../../structures/heap.ts";
import { bendsOf } from "./arc.ts";
import { type Entered, type Link, otherEnd } from "./roadmap.ts";

export interface Step extends GraphArc {
  readonly link: Link;
}

/** Clearances that differ by this share are the same but for rounding. */
const SAME = 1e-9;
const NODES_PER_PAUSE = 2048;

/** The searches of one query, along the links that are wider than `least`. */
export class Routes {
  expanded = 0;
  /**
   * The links that lead from an end to ever more room. They are no tighter than the end itself, so they count as
   * endlessly wide: an end beside a wall must not make every passage as good as every other.
   */
  private readonly climbs = new Set<Link>();
  private readonly goals: ReadonlySet<number>;

  constructor(
    private readonly query: Entered,
    private readonly least: number,
  ) {
    const { roadmap, start, goals } = query;
    this.goals = new Set(goals.map(({ id }) => id));
    const reached = new Set([start, ...goals]);
    for (const { id, clearance } of reached) {
      for (const link of roadmap.linksAt(id)) {
        if (link.width < clearance * (1 - SAME) || link.width === 0) continue;
        this.climbs.add(link);
        reached.add(otherEnd(link, id));
      }
    }
  }

  /** The width of the narrowest passage on the route that has it widest. Nothing if there is no route. */
  *bottleneck(): Generator<undefined, number | undefined, void> {
    const { roadmap, start } = this.query;
    const seen = new Uint8Array(roadmap.nodeCount);
    const open = new Heap<number>();
    open.push(start.id, -Infinity);
    for (let narrowest = Infinity; open.size > 0; ) {
      narrowest = Math.min(narrowest, -open.leastKey);
      const id = open.pop();
      if (this.goals.has(id)) return narrowest;
      if (seen[id]) continue;
      seen[id] = 1;
      for (const link of roadmap.linksAt(id)) {
        const [next, width] = [otherEnd(link, id).id, this.widthOf(link)];
        if (!seen[next] && width > this.least) open.push(next, -width);
      }
      if (++this.expanded % NODES_PER_PAUSE === 0) yield;
    }
    return undefined;
  }

  /** The shortest route with no passage narrower than `narrowest`. */
  *shortest(narrowest: number): Generator<undefined, Step[] | undefined, void> {
    const { roadmap, start, goals } = this.query;
    const route = yield* findRoute<Step>({
      start: start.id,
      isGoal: (id) => this.goals.has(id),
      estimate: (id) => {
        const { point } = roadmap.node(id);
        return goals.reduce((least, goal) => Math.min(least, distanceBetween(point, goal.point)), Infinity);
      },
      arcsFrom: (id) => {
        this.expanded++;
        const steps: Step[] = [];
        for (const link of roadmap.linksAt(id)) {
          const width = this.widthOf(link);
          if (width <= this.least || width < narrowest * (1 - SAME)) continue;
          steps.push({ from: id, to: otherEnd(link, id).id, cost: link.length, link });
        }
        return steps;
      },
    });
    return route?.arcs;
  }

  /** A line that follows the steps and is as wide as they are, with no point that lies straight between two others. */
  lineOf(steps: readonly Step[]): Vec2[] {
    const line = [this.query.start.point];
    let spare = Infinity;
    for (const { from, link } of steps) {
      const bends = link.from.id === from ? bendsOf(link) : bendsOf(link).reverse();
      const here = Math.max(link.width - this.least, 0);
      for (const point of [...bends, otherEnd(link, from).point]) {
        const last = line.length - 1;
        spare = Math.min(spare, here);
        if (last > 0 && distanceToSegment(line[last], line[last - 1], point) <= SAME * spare) line.pop();
        else spare = here;
        line.push(point);
      }
    }
    return line;
  }

  private widthOf(link: Link): number {
    return this.climbs.has(link) ? Infinity : link.width;
  }
}
