import { moveBall } from "../geometry/ball.ts";
import { compose } from "../math/transform.ts";
import { norm } from "../math/vec3.ts";
import { type Leverage, leverageOf } from "../robots/levers.ts";
import type { NamePair, Tree } from "../robots/model.ts";
import type { Layout, Rig } from "../robots/rig.ts";
import { RigMotion } from "../robots/rig-motion.ts";
import type { LinkBody, Pair } from "./body.ts";
import { ExactSweep } from "./exact-sweep.ts";
import { Glance } from "./glance.ts";
import type { RobotGeometry } from "./link-geometry.ts";
import { Permissions } from "./permissions.ts";
import { Refuge } from "./refuge.ts";

/** The margin, as a share of the robot's size. */
const MARGIN = 1e-6;
/** A point has no size of its own, so a mobile robot counts as at least this share of its bounds. */
const LEAST_SIZE = 1e-3;

/** A robot's geometry mounted on a rig: all that checkers need and that does not depend on the world. */
export class RiggedRobot {
  readonly size: number;
  /** Things nearer than this count as touching. */
  readonly margin: number;
  readonly bodies: readonly LinkBody[];
  readonly bodyByName: ReadonlyMap<string, LinkBody>;
  /** The bodies that planned joints move, each with its leverage against the world. */
  readonly movers: readonly { readonly body: LinkBody; readonly leverage: Leverage }[];
  /** Links with a planned joint between them, less those that are allowed to touch. */
  readonly pairs: Pair[] = [];
  /** Those of them in which one link could lie inside the other unseen. */
  readonly nestablePairs: readonly Pair[];
  readonly refuges: Refuge[] = [];
  /** No frame and no point of the robot is ever farther from the root's origin. */
  readonly reach: number;
  // Scratch space, which holds nothing from one test to the next.
  readonly motion: RigMotion;
  /** At the state that steps are tried from, while `motion` tests them. */
  readonly stance: RigMotion;
  readonly exact: ExactSweep;
  readonly glance: Glance;
  private readonly leverages = new Map<number, Leverage>();
  private readonly pairsByLinks = new Map<number, Pair>();

  constructor(
    tree: Tree,
    geometry: RobotGeometry,
    readonly rig: Rig,
    allowed: readonly NamePair[],
  ) {
    this.size = Math.max(geometry.size, LEAST_SIZE * diagonalOf(rig.layout.base ?? rig.layout.arena)) || 1;
    this.margin = MARGIN * this.size;
    this.bodies = geometry.links.map(({ link, ball, spheres, parts }, index) => {
      const { frame, pose } = rig.mounts[link];
      return {
        name: tree.links[link].name,
        index,
        frame,
        parts: parts.map((part) => ({ solid: part.solid, pose: compose(pose, part.pose), hull: part.solid.hull })),
        ball: moveBall(ball, pose),
        shelled: parts.some(({ solid }) => solid.shape.type !== "sphere"),
        spheres: spheres.map((sphere) => moveBall(sphere, pose)),
      };
    });
    this.bodyByName = new Map(this.bodies.map((body) => [body.name, body]));

    // The tips come first, since they are the likeliest to hit something.
    this.movers = this.bodies
      .filter((body) => body.frame > 0)
      .map((body) => ({ body, leverage: this.leverage(0, body) }))
      .toReversed();

    const permissions = new Permissions(this, undefined, allowed);
    for (const { body: moving } of this.movers) {
      for (const fixed of this.bodies) {
        if (fixed.frame >= moving.frame || permissions.allow(fixed.index, moving)) continue;
        const leverage = this.leverage(fixed.frame, moving);
        const bare = { fixed, moving, leverage, padding: 0, crosses: false, refuge: undefined };
        const refuge = Refuge.of(rig, bare, this.size, this.margin);
        if (refuge) this.refuges.push(refuge);
        const pair = { ...bare, refuge };
        this.pairs.push(pair);
        this.pairsByLinks.set(fixed.index * this.bodies.length + moving.index, pair);
      }
    }
    this.nestablePairs = this.pairs.filter(({ fixed, moving }) => fixed.shelled || moving.shelled);

    const ranges = [
      ...this.bodies.map((body) => leverageOf(rig, 0, body.frame, body.ball).range),
      ...rig.frames.map((_, frame) => leverageOf(rig, 0, frame, { centre: [0, 0, 0], radius: 0 }).range),
    ];
    this.reach = Math.max(...ranges.map(({ centre, radius }) => norm(centre) + radius));
    this.motion = new RigMotion(rig);
    this.stance = new RigMotion(rig);
    this.exact = new ExactSweep(this.motion, this.margin);
    this.glance = new Glance(this.motion);
  }

  /** Of a link against a frame. */
  leverage(frame: number, body: LinkBody): Leverage {
    const key = body.index * this.rig.frames.length + frame;
    if (!this.leverages.has(key)) this.leverages.set(key, leverageOf(this.rig, frame, body.frame, body.ball));
    return this.leverages.get(key) as Leverage;
  }

  /** Precondition: it is one of `pairs`. */
  pairOf(fixed: number, moving: LinkBody): Pair {
    return this.pairsByLinks.get(fixed * this.bodies.length + moving.index) as Pair;
  }
}

function diagonalOf(box: Layout["arena"]): number {
  return box ? Math.hypot(...box.lower.map((lower, axis) => box.upper[axis] - lower)) : 0;
}
