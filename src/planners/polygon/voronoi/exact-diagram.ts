import { grainOf } from "../../../geometry/plane/arrangement.ts";
import { between, distanceBetween } from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { type Place, pieceOf, placeOn, shareWhere } from "./arc.ts";
import { centreAhead, type Disc, progress } from "./discs.ts";
import type { Dual } from "./dual.ts";
import type { Outline } from "./outline.ts";
import { type Diagram, type Entered, type Link, type Node, Roadmap } from "./roadmap.ts";
import { isWall, numberOf, type Site, type Sites } from "./sites.ts";

/** An end of a query, and where it meets the diagram. */
interface Retraction {
  readonly end: Node;
  readonly link: Link;
  readonly share: number;
  readonly node: Node;
}

/** The generalised Voronoi diagram. Arcs are cut where they are narrowest, so each only widens or only narrows. */
export class ExactDiagram implements Diagram {
  readonly roadmap = new Roadmap();
  private readonly sites: Sites;
  /** The two sites of link i are at 2i and 2i + 1. Each of these places leads to the one before it with the same site. */
  private readonly earlier: number[] = [];
  private readonly latest: Int32Array;

  constructor(
    dual: Dual,
    private readonly outline: Outline,
  ) {
    const { sites, discs } = dual;
    this.sites = sites;
    this.latest = new Int32Array(2 * sites.count).fill(-1);
    const nodes = discs.map(({ anchor, x, y, radius }) =>
      this.roadmap.add([sites.x[anchor] + x, sites.y[anchor] + y], Math.max(radius, 0)),
    );
    dual.forEachArc((from, to, right, left) => {
      const [ends, touching] = [
        [nodes[from], nodes[to]],
        [discs[from], discs[to]],
      ];
      if (isWall(right) && isWall(left)) this.roadmap.join(nodes[from], nodes[to]);
      else if (isWall(right)) this.addParabola(ends, touching, numberOf(right), numberOf(left));
      else if (isWall(left)) this.addParabola(ends, touching, numberOf(left), numberOf(right));
      else this.addBisector(ends, touching, right, left);
      while (this.earlier.length < 2 * this.roadmap.links.length) {
        const site = this.earlier.length % 2 === 0 ? right : left;
        this.latest[site] = this.earlier.push(this.latest[site]) - 1;
      }
    });
  }

  enter(start: Vec2, goals: readonly Vec2[]): Entered {
    const roadmap = new Roadmap(this.roadmap);
    const first = this.retract(start, roadmap);
    const lasts = goals.map((goal) => this.retract(goal, roadmap));
    for (const { link, share, node } of lasts)
      if (link === first.link) roadmap.join(first.node, node, pieceOf(link, first.share, share));
    return { roadmap, start: first.end, goals: lasts.map(({ end }) => end) };
  }

  private addBisector([from, to]: Node[], discs: Disc[], right: Site, left: Site): void {
    const { roadmap, sites } = this;
    const [corner, other] = [sites.points[numberOf(right)], sites.points[numberOf(left)]];
    const passes = progress(sites, right, left, discs[0]) * progress(sites, right, left, discs[1]) < 0;
    const middle = passes ? roadmap.add(between(corner, other, 0.5), distanceBetween(corner, other) / 2) : to;
    roadmap.join(from, middle, { corner });
    if (passes) roadmap.join(middle, to, { corner });
  }

  private addParabola([from, to]: Node[], discs: Disc[], wall: number, focus: number): void {
    const { roadmap, sites } = this;
    const corner = sites.points[focus];
    const normal: Vec2 = [-sites.uy[wall], sites.ux[wall]];
    const height = Math.max(sites.height(wall, focus), 0);
    const root = Math.sqrt(height);
    const [first, last] = discs.map((disc) => {
      const ahead = centreAhead(sites, wall, focus, disc);
      // Near the apex the radius says little about the place, and far from it a narrow parabola is nearly upright.
      if (Math.abs(ahead) < height) return ahead / root;
      return (ahead < 0 ? -1 : 1) * Math.sqrt(Math.max(2 * disc.radius - height, 0));
    });
    const join = (a: Node, b: Node, begin: number, end: number): Link =>
      roadmap.join(a, b, { corner, parabola: { normal, root, first: Math.abs(begin), last: Math.abs(end) } });
    if (first * last >= 0) {
      join(from, to, first, last);
      return;
    }
    const half = height / 2;
    const apex = roadmap.add([corner[0] - half * normal[0], corner[1] - half * normal[1]], half);
    join(from, apex, first, 0);
    join(apex, to, 0, last);
  }

  /** Moves a point straight away from what is nearest until it meets the diagram. Its clearance only grows. */
  private retract(point: Vec2, roadmap: Roadmap): Retraction {
    const { sites } = this;
    const { site, distance } = this.outline.nearest(point);
    const k = numberOf(site);
    const [acrossX, acrossY] = isWall(site)
      ? [sites.ux[k], sites.uy[k]]
      : [(point[1] - sites.y[k]) / distance, (sites.x[k] - point[0]) / distance];
    const offRay = ({ point: [x, y] }: Place): number => acrossX * (x - point[0]) + acrossY * (y - point[1]);
    const link = this.linkAcross(site, offRay);
    let share = shareWhere(link, offRay);
    // From a corner that is nearly flat, a link runs along the ray itself, and rounding may put the crossing behind.
    const runsAlong = Math.abs(offRay(link.to) - offRay(link.from)) < link.length / 2;
    if (runsAlong && placeOn(link, share).clearance < distance)
      share = shareWhere(link, ({ clearance }) => clearance - distance);

    const place = placeOn(link, share);
    const end = roadmap.add(point, distance);
    // A point that is on the diagram stays put. It may be on the bounds too, where rounding could move it out.
    const stays = distanceBetween(point, place.point) <= 4 * grainOf([[link.from.point, link.to.point]]);
    const node = stays ? roadmap.add(point, distance) : roadmap.add(place.point, place.clearance);
    roadmap.join(end, node, undefined, distance);
    roadmap.join(link.from, node, pieceOf(link, 0, share));
    roadmap.join(node, link.to, pieceOf(link, share, 1));
    return { end, link, share, node };
  }

  /** The link of a site's cell that has its ends on both sides of a ray from the site, or comes nearest to that. */
  private linkAcross(site: Site, offRay: (place: Place) => number): Link {
    const { links } = this.roadmap;
    let [best, least] = [links[0], Infinity];
    for (let at = this.latest[site]; at >= 0; at = this.earlier[at]) {
      const link = links[at >> 1];
      const [first, last] = [offRay(link.from), offRay(link.to)];
      const miss = Math.max(Math.min(first, last), -Math.max(first, last));
      if (miss < least) [best, least] = [link, miss];
    }
    return best;
  }
}
