import { nextHalf, previousHalf, triangleOf } from "../../../geometry/half-edges.ts";
import type { Triangulation } from "../../../geometry/plane/triangulation.ts";
import { Random } from "../../../math/random.ts";
import { circumdisc, type Disc, progress, tangentDisc } from "./discs.ts";
import { cornerSite, isWall, numberOf, type Site, type Sites, wallSite } from "./sites.ts";

const NONE = -1;

/**
 * The dual of a Voronoi diagram: a triangle of three sites for each node, and an edge between two for each arc.
 *
 * It begins as the constrained Delaunay triangulation of the corners. Each wall then joins as a site, by edge flips,
 * in random order. Flips keep the topology of the free space whatever rounding decides, so the diagram always has one
 * part for each part of the space and one loop for each hole, as in the method of Sugihara and Iri (1992).
 */
export class Dual {
  /** How many triangles there are. */
  size = 0;
  /** The four numbers of each triangle's disc. */
  private readonly discs: Float64Array;
  /** Half-edges 3t to 3t + 2 go anticlockwise round triangle t. Each leaves a site, and has a twin unless it is outermost. */
  private readonly origins: Int32Array;
  private readonly twins: Int32Array;
  /** The outermost half-edge that leaves each site. A wall has none until it has joined. */
  private readonly rim: Int32Array;

  constructor(
    readonly sites: Sites,
    { points, corners, opposite }: Triangulation,
  ) {
    this.origins = new Int32Array(corners.length + 3 * points.length);
    this.twins = new Int32Array(this.origins.length).fill(NONE);
    this.discs = new Float64Array((4 * this.origins.length) / 3);
    this.rim = new Int32Array(2 * points.length).fill(NONE);
    for (let edge = 0; edge < corners.length; edge++) this.place(edge, cornerSite(corners[edge]), opposite[edge]);
    for (let edge = 0; edge < corners.length; edge += 3)
      this.setDisc(this.size++, circumdisc(points, corners[edge], corners[edge + 1], corners[edge + 2]));
    this.addWalls();
  }

  /** The empty disc that touches the sites of a triangle. */
  discOf(triangle: number): Disc {
    const { discs } = this;
    const at = 4 * triangle;
    return { anchor: discs[at] | 0, x: discs[at + 1], y: discs[at + 2], radius: discs[at + 3] };
  }

  /** Calls `visit` for each arc, with the triangles at its ends, and the sites to either side of the way between. */
  forEachArc(visit: (from: number, to: number, right: Site, left: Site) => void): void {
    const { twins, origins } = this;
    for (let edge = 0; edge < twins.length; edge++)
      if (twins[edge] > edge) visit(triangleOf(edge), triangleOf(twins[edge]), origins[edge], origins[nextHalf(edge)]);
  }

  /** Rounds that double in size keep the expected work of a random order, and go through memory in order. */
  private addWalls(): void {
    const random = new Random(0);
    const rounds: number[][] = Array.from({ length: 33 }, () => []);
    for (let wall = 0; wall < this.sites.count; wall++) rounds[Math.clz32(random.below(2 ** 32))].push(wall);
    for (const round of rounds.reverse()) for (const wall of round) this.addWall(wall);
  }

  /** The wall takes over the tree of arcs whose discs it cuts. That tree is rooted between the wall's own ends. */
  private addWall(wall: number): void {
    const { sites } = this;
    const inner = this.rim[cornerSite(wall)];
    const root = 3 * this.size++;
    this.place(root, cornerSite(sites.next[wall]), inner);
    this.place(root + 1, cornerSite(wall), NONE);
    this.place(root + 2, wallSite(wall), NONE);
    const open: number[] = [];
    this.flip(root, open);
    for (let edge = open.pop(); edge !== undefined; edge = open.pop()) {
      const disc = this.lastCut(wall, edge);
      if (disc) this.setDisc(triangleOf(edge), disc);
      else this.flip(edge, open);
    }
  }

  /**
   * Follows an edge's arc from a disc that the wall cuts to the disc that the wall only touches. Nothing if it cuts
   * them all. The answer always lies on the arc, so an error of rounding stays an error of that size.
   */
  private lastCut(wall: number, edge: number): Disc | undefined {
    const { sites, origins } = this;
    const right = origins[edge];
    const left = origins[nextHalf(edge)];
    const twin = this.twins[edge];
    const end = sites.next[wall];
    const atStart = left === cornerSite(wall) && this.closes(wall, sites.previous[wall]);
    if (atStart || (right === cornerSite(end) && this.closes(end, end)))
      return twin < 0 ? { anchor: atStart ? wall : end, x: 0, y: 0, radius: 0 } : undefined;

    const touching = tangentDisc(sites, wall, right, left);
    const near = this.discOf(triangleOf(edge));
    if (!Number.isFinite(touching.radius)) return near;
    if (twin < 0) return touching;
    const far = this.discOf(triangleOf(twin));
    const reached = progress(sites, right, left, touching);
    if (reached > progress(sites, right, left, far))
      return this.canFace(wall, origins[previousHalf(twin)]) ? undefined : far;
    return reached < progress(sites, right, left, near) ? near : touching;
  }

  /** Whether the corner's cell vanishes now: it does not jut, and its other wall is there already. */
  private closes(corner: number, otherWall: number): boolean {
    return this.rim[wallSite(otherWall)] !== NONE && !this.sites.juts(corner);
  }

  /** Whether any disc touches both the wall and the site, by exact tests alone. */
  private canFace(wall: number, site: Site): boolean {
    const { sites } = this;
    const faces = (line: number, corner: number): boolean => sites.sideOf(line, sites.points[corner]) > 0;
    const other = numberOf(site);
    if (!isWall(site)) return faces(wall, other);
    return (
      (faces(wall, other) || faces(wall, sites.next[other])) && (faces(other, wall) || faces(other, sites.next[wall]))
    );
  }

  /** Swaps the edge that faces the new wall for one that meets it. Two others face it then, and become open. */
  private flip(edge: number, open: number[]): void {
    const { origins, twins } = this;
    const twin = twins[edge];
    const back = previousHalf(edge);
    const twinBack = previousHalf(twin);
    this.place(edge, origins[twinBack], twins[twinBack]);
    this.place(twin, origins[back], twins[back]);
    twins[back] = twinBack;
    twins[twinBack] = back;
    this.setDisc(triangleOf(edge), this.discOf(triangleOf(twin)));
    open.push(edge, nextHalf(twin));
  }

  private setDisc(triangle: number, { anchor, x, y, radius }: Disc): void {
    const { discs } = this;
    discs[4 * triangle] = anchor;
    discs[4 * triangle + 1] = x;
    discs[4 * triangle + 2] = y;
    discs[4 * triangle + 3] = radius;
  }

  private place(edge: number, origin: Site, twin: number): void {
    this.origins[edge] = origin;
    this.twins[edge] = twin;
    if (twin < 0) this.rim[origin] = edge;
    else this.twins[twin] = edge;
  }
}
