import { distanceBetween } from "../../../geometry/plane/predicates.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { clamp } from "../../../math/scalar.ts";
import type { Steps } from "../../../planning/search.ts";
import { Heap } from "../../../structures/heap.ts";
import { lineageOf } from "../../../structures/lineage.ts";
import { distanceToNearest } from "../plane-problem.ts";
import { type Cone, handOf, holds, lookBehind, lookRound, lookThrough, type Viewer } from "./cones.ts";
import type { ConvexMesh } from "./convex-mesh.ts";
import type { Target } from "./targets.ts";

/** A point at which a taut path from the start bends or ends. */
interface Root {
  readonly point: Vec2;
  /** Of the mesh, or -1 for the start and the goals. */
  readonly corner: number;
  readonly cost: number;
  readonly parent: Root | undefined;
}

const STEPS_PER_PAUSE = 256;
/** A cone is followed through this many cells at most before its estimate is brought up to date. */
const LONE_RUN = 8;

/**
 * Polyanya (Cui, Harabor and Grastien, 2017): A* over the stretches of edges that are in view of a path's last bend.
 * Here a bend is a node of its own, so that only the cheapest arrival at a corner ever looks behind it.
 */
export class Polyanya implements Viewer<Root> {
  expanded = 0;
  private readonly open = new Heap<Root | Cone<Root>>();
  /** The cheapest arrival so far at each corner. */
  private readonly costs = new Map<number, number>();
  private readonly targetsIn = new Map<number, Target[]>();
  /** The cells of dead ends that hold a goal or lead to one. */
  private readonly wanted = new Set<number>();
  private readonly cones: Cone<Root>[] = [];

  constructor(
    private readonly mesh: ConvexMesh,
    private readonly targets: readonly Target[],
  ) {
    for (const target of targets) {
      for (const cell of target.cells) {
        this.targetsIn.set(cell, [...(this.targetsIn.get(cell) ?? []), target]);
        for (let on = cell; on >= 0 && !this.wanted.has(on); on = mesh.wayOut[on]) this.wanted.add(on);
      }
    }
  }

  /** The shortest path to the nearest goal. `cells` hold the start. */
  *search(start: Vec2, cells: readonly number[]): Steps<Vec2[] | undefined> {
    const origin: Root = { point: start, corner: -1, cost: 0, parent: undefined };
    for (const cell of cells) {
      lookRound(this.mesh, origin, cell, this);
      this.seeGoals(origin, cell, undefined);
    }
    this.queueCones();
    while (this.open.size > 0) {
      const goal = this.advance();
      if (goal) return lineageOf(goal).map(({ point }) => point);
      yield;
    }
    return undefined;
  }

  seeCorner(eye: Root, corner: number): void {
    const { mesh } = this;
    if (!mesh.juts[corner]) return;
    const point = mesh.points[corner];
    const cost = eye.cost + distanceBetween(eye.point, point);
    if (cost >= (this.costs.get(corner) ?? Infinity)) return;
    this.costs.set(corner, cost);
    if (handOf(mesh, eye.point, corner) !== 0)
      this.open.push({ point, corner, cost, parent: eye }, cost + distanceToNearest(this.targets, point));
  }

  seeCone(cone: Cone<Root>): void {
    const { cellOf, opposite, wayOut } = this.mesh;
    const beyond = cellOf[opposite[cone.half]];
    if (wayOut[beyond] !== cellOf[cone.half] || this.wanted.has(beyond)) this.cones.push(cone);
  }

  /** Returns a goal once it is the cheapest node. */
  private advance(): Root | undefined {
    const { open, cones } = this;
    for (let step = 0; step < STEPS_PER_PAUSE && open.size > 0; step++) {
      const node = open.pop();
      const root = "eye" in node ? node.eye : node;
      if (root.corner >= 0 && root.cost > (this.costs.get(root.corner) as number)) continue;
      if ("eye" in node) this.expandCone(node);
      else if (node.corner < 0) return node;
      else this.expandBend(node);
      // A lone successor has no rival to be weighed against.
      for (let run = 0; run < LONE_RUN && cones.length === 1; run++) this.expandCone(cones.pop() as Cone<Root>);
      this.queueCones();
    }
    return undefined;
  }

  private expandCone(cone: Cone<Root>): void {
    const { mesh } = this;
    this.expanded++;
    this.seeGoals(cone.eye, mesh.cellOf[mesh.opposite[cone.half]], cone);
    lookThrough(mesh, cone, this);
  }

  private expandBend(root: Root): void {
    const { mesh } = this;
    this.expanded++;
    for (let half = mesh.leaving[root.corner]; half >= 0; half = mesh.opposite[mesh.previous[half]])
      this.seeGoals(root, mesh.cellOf[half], undefined);
    lookBehind(mesh, (root.parent as Root).point, root, root.corner, this);
  }

  private seeGoals(eye: Root, cell: number, cone: Cone<Root> | undefined): void {
    const targets = this.targetsIn.get(cell);
    if (!targets) return;
    for (const { point } of targets) {
      const cost = eye.cost + distanceBetween(eye.point, point);
      if (!cone || holds(cone, point)) this.open.push({ point, corner: -1, cost, parent: eye }, cost);
    }
  }

  private queueCones(): void {
    for (let cone = this.cones.pop(); cone; cone = this.cones.pop()) {
      let least = Infinity;
      for (const { point } of this.targets) least = Math.min(least, lengthThrough(this.mesh, cone, point));
      this.open.push(cone, cone.eye.cost + least);
    }
  }
}

/** Of the shortest way from a cone's eye to a goal that meets its stretch of the edge, were there no obstacles. */
function lengthThrough(mesh: ConvexMesh, cone: Cone<Root>, goal: Vec2): number {
  // x runs along the edge from its tail, and y is the distance from it. So a goal on the eye's side is mirrored.
  const tail = mesh.tailOf(cone.half);
  const head = mesh.headOf(cone.half);
  const eye = cone.eye.point;
  const length = distanceBetween(tail, head);
  const ux = (head[0] - tail[0]) / length;
  const uy = (head[1] - tail[1]) / length;
  const eyeX = (eye[0] - tail[0]) * ux + (eye[1] - tail[1]) * uy;
  const eyeY = Math.abs((eye[1] - tail[1]) * ux - (eye[0] - tail[0]) * uy);
  const goalX = (goal[0] - tail[0]) * ux + (goal[1] - tail[1]) * uy;
  const goalY = Math.abs((goal[1] - tail[1]) * ux - (goal[0] - tail[0]) * uy);
  const right = length * shareOf(tail, head, cone.rightFrom, cone.rightTo, 0);
  const left = length * shareOf(tail, head, cone.leftFrom, cone.leftTo, 1);
  const straight = eyeY > 0 ? eyeX + ((goalX - eyeX) * eyeY) / (eyeY + goalY) : eyeX;
  const x = clamp(straight, right, left);
  return Math.sqrt((x - eyeX) ** 2 + eyeY ** 2) + Math.sqrt((goalX - x) ** 2 + goalY ** 2);
}

/** How far along an edge a line cuts it. Where rounding leaves that in doubt, it is `widest`. */
function shareOf(tail: Vec2, head: Vec2, from: Vec2, to: Vec2, widest: number): number {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const before = dx * (tail[1] - to[1]) - dy * (tail[0] - to[0]);
  const after = dx * (head[1] - to[1]) - dy * (head[0] - to[0]);
  return before < 0 && after > 0 ? before / (before - after) : widest;
}
