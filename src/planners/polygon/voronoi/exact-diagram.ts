import { between, distanceBetween } from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { type Shape, STRAIGHT } from "./arc.ts";
import { centreAhead, type Disc, progress } from "./discs.ts";
import type { Dual } from "./dual.ts";
import type { Outline } from "./outline.ts";
import { Retraction } from "./retraction.ts";
import { type Diagram, type Entered, Roadmap } from "./roadmap.ts";
import { isWall, numberOf, type Site, type Sites } from "./sites.ts";

/** The generalised Voronoi diagram. Arcs are cut where they are narrowest, so each only widens or only narrows. */
export class ExactDiagram implements Diagram {
  readonly roadmap = new Roadmap((link) => this.shapeOf(link));
  private readonly sites: Sites;
  /** The two sites of link i are at 2i and 2i + 1. Each of these places leads to the one before it with the same site. */
  private readonly borders: Site[] = [];
  private readonly earlier: number[] = [];
  private readonly latest: Int32Array;
  /** Of each link that is a parabola: the parameters of its ends. */
  private readonly spans: number[] = [];

  constructor(
    dual: Dual,
    private readonly outline: Outline,
  ) {
    const { sites } = dual;
    this.sites = sites;
    this.latest = new Int32Array(2 * sites.count).fill(-1);
    for (let node = 0; node < dual.size; node++) {
      const { anchor, x, y, radius } = dual.discOf(node);
      this.roadmap.add([sites.x[anchor] + x, sites.y[anchor] + y], Math.max(radius, 0));
    }
    dual.forEachArc((from, to, right, left) => {
      const first = this.fromNarrowest(right, left, dual.discOf(from));
      const last = this.fromNarrowest(right, left, dual.discOf(to));
      if (first * last < 0) {
        const narrowest = this.addNarrowest(right, left);
        this.join(from, narrowest, right, left, first, 0);
        this.join(narrowest, to, right, left, 0, last);
      } else this.join(from, to, right, left, first, last);
    });
  }

  enter(start: Vec2, goals: readonly Vec2[]): Entered {
    return new Retraction(this.roadmap, this.outline, (site) => this.cellOf(site)).enter(start, goals);
  }

  private cellOf(site: Site): number[] {
    const links: number[] = [];
    for (let at = this.latest[site]; at >= 0; at = this.earlier[at]) links.push(at >> 1);
    return links;
  }

  private join(from: number, to: number, right: Site, left: Site, first: number, last: number): void {
    const { earlier, latest } = this;
    latest[right] = earlier.push(latest[right]) - 1;
    latest[left] = earlier.push(latest[left]) - 1;
    this.borders.push(right, left);
    this.spans.push(Math.abs(first), Math.abs(last));
    this.roadmap.join(from, to);
  }

  /** Changes sign where the way between two sites is narrowest. Between a wall and a corner it is the parabola's w. */
  private fromNarrowest(one: Site, other: Site, disc: Disc): number {
    const { sites } = this;
    if (isWall(other)) return isWall(one) ? 0 : this.fromNarrowest(other, one, disc);
    if (!isWall(one)) return progress(sites, one, other, disc);
    const ahead = centreAhead(sites, numberOf(one), numberOf(other), disc);
    const height = this.heightOf(one, other);
    // Near the apex the radius says little about the place, and far from it a narrow parabola is nearly upright.
    if (Math.abs(ahead) < height) return ahead / Math.sqrt(height);
    return (ahead < 0 ? -1 : 1) * Math.sqrt(Math.max(2 * disc.radius - height, 0));
  }

  private addNarrowest(one: Site, other: Site): number {
    if (isWall(other)) return this.addNarrowest(other, one);
    const { roadmap, sites } = this;
    const [point, corner] = [sites.points[numberOf(one)], sites.points[numberOf(other)]];
    if (!isWall(one)) return roadmap.add(between(point, corner, 0.5), distanceBetween(point, corner) / 2);
    const half = this.heightOf(one, other) / 2;
    const normal = sites.normalOf(numberOf(one));
    return roadmap.add([corner[0] - half * normal[0], corner[1] - half * normal[1]], half);
  }

  private shapeOf(link: number): Shape {
    const { borders, spans, sites } = this;
    const wallFirst = isWall(borders[2 * link]);
    const one = borders[wallFirst ? 2 * link : 2 * link + 1];
    const other = borders[wallFirst ? 2 * link + 1 : 2 * link];
    if (isWall(other)) return STRAIGHT;
    const corner = sites.points[numberOf(other)];
    if (!isWall(one)) return { corner, parabola: undefined };
    const root = Math.sqrt(this.heightOf(one, other));
    const normal = sites.normalOf(numberOf(one));
    return { corner, parabola: { normal, root, first: spans[2 * link], last: spans[2 * link + 1] } };
  }

  private heightOf(wall: Site, corner: Site): number {
    return Math.max(this.sites.height(numberOf(wall), numberOf(corner)), 0);
  }
}
