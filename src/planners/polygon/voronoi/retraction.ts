import { grainOf } from "../../../geometry/plane/arrangement.ts";
import { distanceBetween } from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { lengthOf, type Place, pieceOf, placeOn, type Shape, STRAIGHT, shareWhere } from "./arc.ts";
import type { Outline } from "./outline.ts";
import { type Entered, Roadmap } from "./roadmap.ts";
import type { Site } from "./sites.ts";

/** The node of a query's end, and the node at which it meets the diagram, this share of the way along a link. */
interface Landing {
  readonly end: number;
  readonly node: number;
  readonly link: number;
  readonly share: number;
}

/** Joins the ends of one query to an exact diagram. `cellOf` lists the links that border a site's cell. */
export class Retraction {
  private readonly shapes: Shape[] = [];
  private readonly roadmap: Roadmap;

  constructor(
    diagram: Roadmap,
    private readonly outline: Outline,
    private readonly cellOf: (site: Site) => readonly number[],
  ) {
    this.roadmap = new Roadmap((link) => this.shapes[link], diagram);
  }

  enter(start: Vec2, goals: readonly Vec2[]): Entered {
    const { roadmap } = this;
    const first = this.retract(start);
    const lasts = goals.map((goal) => this.retract(goal));
    for (const { link, share, node } of lasts)
      if (link === first.link) this.join(first.node, node, pieceOf(roadmap.arcOf(link), first.share, share));
    return { roadmap, start: first.end, goals: lasts.map(({ end }) => end) };
  }

  /** Moves a point straight away from what is nearest until it meets the diagram. Its clearance only grows. */
  private retract(point: Vec2): Landing {
    const { roadmap } = this;
    const { site, distance, away } = this.outline.nearest(point);
    const offRay = ({ point: [x, y] }: Place): number => away[1] * (x - point[0]) - away[0] * (y - point[1]);
    const link = this.linkAcross(site, offRay);
    const arc = roadmap.arcOf(link);
    let share = shareWhere(arc, offRay);
    // From a corner that is nearly flat, a link runs along the ray itself, and rounding may put the crossing behind.
    const runsAlong = Math.abs(offRay(arc.to) - offRay(arc.from)) < lengthOf(arc) / 2;
    if (runsAlong && placeOn(arc, share).clearance < distance)
      share = shareWhere(arc, ({ clearance }) => clearance - distance);

    const place = placeOn(arc, share);
    // A point that is on the diagram stays put. It may be on the bounds too, where rounding could move it out.
    const stays = distanceBetween(point, place.point) <= 4 * grainOf([[arc.from.point, arc.to.point]]);
    const end = roadmap.add(point, distance);
    const node = roadmap.add(stays ? point : place.point, Math.max(place.clearance, distance));
    this.join(end, node, STRAIGHT);
    this.join(roadmap.endOf(link, 0), node, pieceOf(arc, 0, share));
    this.join(node, roadmap.endOf(link, 1), pieceOf(arc, share, 1));
    return { end, node, link, share };
  }

  /** The link of a site's cell that has its ends on both sides of a ray from the site, or comes nearest to that. */
  private linkAcross(site: Site, offRay: (place: Place) => number): number {
    const { roadmap } = this;
    let [best, least] = [0, Infinity];
    for (const link of this.cellOf(site)) {
      const first = offRay(roadmap.placeOf(roadmap.endOf(link, 0)));
      const last = offRay(roadmap.placeOf(roadmap.endOf(link, 1)));
      const miss = Math.max(Math.min(first, last), -Math.max(first, last));
      if (miss < least) [best, least] = [link, miss];
    }
    return best;
  }

  private join(from: number, to: number, shape: Shape): void {
    this.shapes.push(shape);
    this.roadmap.join(from, to);
  }
}
