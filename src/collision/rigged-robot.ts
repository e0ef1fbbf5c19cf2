import { moveBall } from "../geometry/ball.ts";
import { compose } from "../math/transform.ts";
import { norm } from "../math/vec3.ts";
import { leverageOf } from "../robots/levers.ts";
import type { NamePair, Tree } from "../robots/model.ts";
import type { Layout, Rig } from "../robots/rig.ts";
import { RigMotion } from "../robots/rig-motion.ts";
import type { LinkBody, NumberedLeverage, Pair } from "./body.ts";
import { ExactSweep } from "./exact-sweep.ts";
import { Glance } from "./glance.ts";
import type { RobotGeometry } from "./link-geometry.ts";
import { PairSet } from "./pair-set.ts";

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
  readonly movers: readonly { readonly body: LinkBody; readonly leverage: NumberedLeverage }[];
  /** Links with a planned joint between them, less those that are allowed to touch. */
  readonly pairs: Pair[] = [];
  readonly leverages: NumberedLeverage[] = [];
  /** No frame and no point of the robot is ever farther from the root's origin. */
  readonly reach: number;
  // Scratch space, which holds nothing from one test to the next.
  readonly motion: RigMotion;
  readonly exact: ExactSweep;
  readonly glance: Glance;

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

    const known = new Map<number, NumberedLeverage>();
    const leverage = (frame: number, body: LinkBody): NumberedLeverage => {
      const key = body.index * rig.frames.length + frame;
      let found = known.get(key);
      if (!found) {
        found = { ...leverageOf(rig, frame, body.frame, body.ball), index: known.size };
        known.set(key, found);
        this.leverages.push(found);
      }
      return found;
    };
    this.movers = this.bodies.filter((body) => body.frame > 0).map((body) => ({ body, leverage: leverage(0, body) }));
    // The tips come first, since they are the likeliest to hit something.
    this.movers = this.movers.toReversed();

    const exempt = new PairSet(this.bodyByName, allowed);
    for (const { body: moving } of this.movers) {
      for (const fixed of this.bodies) {
        if (fixed.frame >= moving.frame || exempt.has(fixed, moving)) continue;
        this.pairs.push({ fixed, moving, leverage: leverage(fixed.frame, moving), padding: 0, crosses: false });
      }
    }

    const ranges = [
      ...this.bodies.map((body) => leverageOf(rig, 0, body.frame, body.ball).range),
      ...rig.frames.map((_, frame) => leverageOf(rig, 0, frame, { centre: [0, 0, 0], radius: 0 }).range),
    ];
    this.reach = Math.max(...ranges.map(({ centre, radius }) => norm(centre) + radius));
    this.motion = new RigMotion(rig);
    this.exact = new ExactSweep(this.motion, this.margin);
    this.glance = new Glance(this.motion);
  }
}

function diagonalOf(box: Layout["arena"]): number {
  return box ? Math.hypot(...box.lower.map((lower, axis) => box.upper[axis] - lower)) : 0;
}
