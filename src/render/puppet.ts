import type { Setup } from "../api/problem.ts";
import type { RiggedRobot } from "../collision/rigged-robot.ts";
import type { PlacedShape } from "../geometry/shape.ts";
import { expectPose, toTransform } from "../math/pose.ts";
import { compose, identity, positionOf, type Transform, transformPoint } from "../math/transform.ts";
import { ORIGIN, type Vec3 } from "../math/vec3.ts";
import type { LinkModel } from "../robots/model.ts";
import type { State } from "../spaces/space.ts";

/** All that a picture needs of a robot. */
export type Posable = Pick<Puppet, "fixed" | "shapes" | "joints" | "pensAt" | "inWorld" | "heldAs">;

/** Where a robot's shapes are in the world, in any state. */
export class Puppet {
  /** It stands on a fixed base. */
  readonly fixed: boolean;
  /** Nothing of it ever rises or sinks. */
  readonly level: boolean;
  private readonly links: readonly LinkModel[];
  private readonly base: Transform;
  private readonly isChain: boolean;
  readonly pens: readonly { readonly link: number; readonly point: Vec3 }[];

  constructor(
    { robot, base }: Setup,
    private readonly rigged: RiggedRobot,
  ) {
    const { layout, mounts } = rigged.rig;
    this.links = robot.compiled.model.links;
    this.base = base ? toTransform(expectPose(base, "base")) : identity();
    this.fixed = layout.base === undefined;
    this.isChain = robot.type === "chain";
    this.level = layout.planar === true || layout.base?.lower.length === 2;
    const { members = [{ type: robot.type, root: 0, end: this.links.length }] } = robot.compiled.model;
    this.pens = members.map(({ type, root, end }) => {
      const isArm = this.fixed && (type === "urdf" || type === "chain");
      const link = isArm
        ? Math.max(
            root,
            mounts.findLastIndex(({ frame }, i) => frame > 0 && i < end),
          )
        : root;
      const [last] = this.links[link].shapes.slice(-1);
      return { link, point: !isArm || !last ? ORIGIN : type === "chain" ? farEndOf(last) : positionOf(last.pose) };
    });
  }

  /** The shapes of each link. */
  shapes(state: State): PlacedShape[][] {
    this.rigged.motion.stand(state);
    return this.links.map(({ shapes }, link) => {
      const frame = this.frameOf(link);
      return shapes.map(({ shape, pose }) => ({ shape, pose: compose(frame, pose) }));
    });
  }

  /** The pose of each link. */
  frames(state: State): Transform[] {
    this.rigged.motion.stand(state);
    return this.links.map((_, link) => this.frameOf(link));
  }

  /** The name of the attached object that a link is, if it is one. */
  heldAs(link: number): string | undefined {
    return this.links[link].touches && this.links[link].name;
  }

  /** Where the links of a chain begin. */
  joints(state: State): Vec3[] {
    this.rigged.motion.stand(state);
    return this.links.flatMap(({ touches }, link) =>
      this.isChain && link > 0 && !touches ? [positionOf(this.frameOf(link))] : [],
    );
  }

  /** The points that draw trees and paths, one for each robot: the tip of an arm, or the origin of what moves about. */
  pensAt(state: State): Vec3[] {
    this.rigged.motion.stand(state);
    return this.pens.map(({ link, point }) => transformPoint(this.frameOf(link), point));
  }

  /** A point that is seen from the robot's base. */
  inWorld(point: Vec3): Vec3 {
    return transformPoint(this.base, point);
  }

  private frameOf(link: number): Transform {
    const { frame, pose } = this.rigged.rig.mounts[link];
    return compose(this.base, compose(this.rigged.motion.poses[frame], pose));
  }
}

/** A link of a chain is a rod or a polygon along its own x axis. */
function farEndOf({ shape }: PlacedShape): Vec3 {
  if (shape.type === "capsule") return [shape.length, 0, 0];
  const corners = shape.type === "mesh" ? (shape.rings?.[0] ?? []) : [];
  return [corners.reduce((most, [x]) => Math.max(most, x), 0), 0, 0];
}
