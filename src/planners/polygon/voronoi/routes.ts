import { distanceToSegment } from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import type { Steps } from "../../../planning/search.ts";
import { findRoute } from "../../../structures/graph-search.ts";
import { Heap } from "../../../structures/heap.ts";
import { distanceToNearest } from "../plane-problem.ts";
import { bendsOf } from "./arc.ts";
import type { Entered, Step } from "./roadmap.ts";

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
  private readonly climbs = new Set<number>();
  private readonly goals: ReadonlySet<number>;

  constructor(
    private readonly query: Entered,
    private readonly least: number,
  ) {
    const { roadmap, start, goals } = query;
    this.goals = new Set(goals);
    const reached = new Set([start, ...goals]);
    for (const node of reached) {
      for (const { to, link, width } of roadmap.stepsFrom(node)) {
        if (width < roadmap.placeOf(node).clearance * (1 - SAME)) continue;
        this.climbs.add(link);
        reached.add(to);
      }
    }
  }

  /** The width of the narrowest passage on the route that has it widest. Nothing if there is no route. */
  *bottleneck(): Steps<number | undefined> {
    const { roadmap, start } = this.query;
    const seen = new Uint8Array(roadmap.nodeCount);
    const open = new Heap<number>();
    open.push(start, -Infinity);
    for (let narrowest = Infinity; open.size > 0; ) {
      narrowest = Math.min(narrowest, -open.leastKey);
      const node = open.pop();
      if (this.goals.has(node)) return narrowest;
      if (seen[node]) continue;
      seen[node] = 1;
      for (const { to, link, width } of this.stepsFrom(node, 0))
        if (!seen[to]) open.push(to, this.climbs.has(link) ? -Infinity : -width);
      if (this.expanded % NODES_PER_PAUSE === 0) yield;
    }
    return undefined;
  }

  /** The shortest route with no passage narrower than `narrowest`. */
  *shortest(narrowest: number): Steps<Step[] | undefined> {
    const { roadmap, start, goals } = this.query;
    const targets = goals.map((goal) => roadmap.placeOf(goal));
    const route = yield* findRoute({
      start,
      isGoal: (node) => this.goals.has(node),
      arcsFrom: (node) => this.stepsFrom(node, narrowest),
      estimate: (node) => distanceToNearest(targets, roadmap.placeOf(node).point),
    });
    return route?.arcs;
  }

  /** A line that follows the steps and is as wide as they are, with no point that lies straight between two others. */
  lineOf(steps: readonly Step[]): Vec2[] {
    const { roadmap, start } = this.query;
    const line = [roadmap.placeOf(start).point];
    let spare = Infinity;
    for (const { from, to, link, width } of steps) {
      const bends = bendsOf(roadmap.arcOf(link));
      if (from !== roadmap.endOf(link, 0)) bends.reverse();
      const here = Math.max(width - this.least, 0);
      for (const point of [...bends, roadmap.placeOf(to).point]) {
        const last = line.length - 1;
        spare = Math.min(spare, here);
        if (last > 0 && distanceToSegment(line[last], line[last - 1], point) <= SAME * spare) line.pop();
        else spare = here;
        line.push(point);
      }
    }
    return line;
  }

  private stepsFrom(node: number, narrowest: number): Step[] {
    this.expanded++;
    return this.query.roadmap
      .stepsFrom(node)
      .filter(({ link, width }) => (width > this.least && width >= narrowest * (1 - SAME)) || this.climbs.has(link));
  }
}
