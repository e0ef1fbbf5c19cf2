import type { Edge, SearchProblem } from "../../../planning/search.ts";
import type { Path, State } from "../../../spaces/space.ts";
import { NO_NODE } from "./forest.ts";
import { Tree } from "./tree.ts";

const ROOT = 0;

/** A vertex of the roadmap. Motions lead to its root in `arrivals` and away in `departures`: one tree, unless one-way. */
export interface Site {
  readonly arrivals: Tree;
  readonly departures: Tree;
  readonly isGoal: boolean;
  links: Link[];
}

/** The node `exit` of one site's departures holds the same state as the node `entry` of another's arrivals. */
export interface Link {
  readonly from: Site;
  readonly exit: number;
  readonly to: Site;
  readonly entry: number;
}

/** A graph whose vertices are trees. The first is rooted at the start. */
export class TreeRoadmap {
  readonly sites: Site[] = [];
  /** In the order and the direction in which they were made. */
  readonly links: Link[] = [];

  constructor(private readonly problem: SearchProblem) {
    this.plant(problem.start, false);
  }

  plant(root: State, isGoal: boolean): Site {
    const departures = new Tree(this.problem, [root]);
    const arrivals = this.problem.directed ? new Tree(this.problem, [root], "inward") : departures;
    const site = { arrivals, departures, isGoal, links: [] };
    this.sites.push(site);
    return site;
  }

  link(from: Site, exit: number, to: Site, entry: number): void {
    const link = { from, exit, to, entry };
    this.links.push(link);
    from.links.push(link);
    if (!this.problem.directed) to.links.push({ from: to, exit: entry, to: from, entry: exit });
  }

  /** The sites that can be reached from one, breadth first, each with the link that led to it. */
  reach(source: Site): Map<Site, Link | undefined> {
    const reached = new Map<Site, Link | undefined>([[source, undefined]]);
    for (const site of reached.keys()) {
      for (const link of site.links) {
        const whole = site.departures.has(link.exit) && link.to.arrivals.has(link.entry);
        if (whole && !reached.has(link.to)) reached.set(link.to, link);
      }
    }
    return reached;
  }

  /** A certified path, if the trees lead to a goal. A motion that fails is cut, and with it the links beyond it. */
  findPath(): Path | undefined {
    const reached = this.reach(this.sites[0]);
    const end = [...reached.keys()].find((site) => site.isGoal || site.departures.entered !== NO_NODE);
    if (!end) return undefined;
    const route: Link[] = [];
    for (let link = reached.get(end); link; link = reached.get(link.from)) route.unshift(link);

    const path = [this.problem.start];
    let entry = ROOT;
    for (const link of route) {
      if (!crossSite(link.from, entry, link.exit, path)) return undefined;
      entry = link.entry;
    }
    return crossSite(end, entry, end.isGoal ? ROOT : end.departures.entered, path) ? path : undefined;
  }

  *edges(): Generator<Edge> {
    for (const site of this.sites) for (const tree of treesOf(site)) yield* tree.edges();
  }
}

export function treesOf({ arrivals, departures }: Site): Tree[] {
  return arrivals === departures ? [arrivals] : [arrivals, departures];
}

/** Carries a path that ends at `entry` on to `exit`, if the way can be proven. */
function crossSite({ arrivals, departures }: Site, entry: number, exit: number, path: Path): boolean {
  const follow = (tree: Tree, from: number, to: number): boolean => {
    const leg = tree.cross(from, to);
    if (leg) path.push(...leg.slice(1));
    return leg !== undefined;
  };
  if (arrivals === departures) return follow(arrivals, entry, exit);
  return follow(arrivals, entry, ROOT) && follow(departures, ROOT, exit);
}
