import { InputError } from "../errors/input-error.ts";
import { TURN } from "../math/scalar.ts";
import { compose, frameAlong, identity, invert, type Transform } from "../math/transform.ts";
import type { Vec3 } from "../math/vec3.ts";
import type { Axis, AxisSpace } from "../spaces/coordinate-space.ts";
import { FloatingSpace } from "../spaces/floating-space.ts";
import { spaceOfPoses } from "../spaces/product-space.ts";
import { acrossIn, endsQuaternion, type JointValues } from "./kinematics.ts";
import type { JointModel, Tree } from "./model.ts";

/**
 * A frame that turns about, or slides along, its own z axis by `multiplier * state[coordinate] + offset`.
 * A floating base rotates through two frames whose origins are set anew for each motion: the first turns about the
 * motion's axis, and the second holds the orientation at its start.
 */
export interface Frame {
  readonly parent: number;
  /** The frame at value 0, seen from its parent. */
  readonly origin: Transform;
  readonly slides: boolean;
  readonly floats: boolean;
  readonly coordinate: number;
  readonly multiplier: number;
  readonly offset: number;
}

/** Where a link rides. */
export interface Mount {
  readonly frame: number;
  readonly pose: Transform;
}

/** One joint on the way between two frames. */
export interface Crossing {
  readonly frame: number;
  /** From the frame's parent to the frame, not the other way. */
  readonly outward: boolean;
}

/** A root link that moves within a box of two or three dimensions. One that turns does so freely in those dimensions. */
export interface MobileBase {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  readonly turns: boolean;
}

/** Plain data. */
export interface Layout {
  readonly base?: MobileBase;
  /** The box that limits the origins of a team's members. */
  readonly arena?: Pick<MobileBase, "lower" | "upper">;
  /** The robot never leaves the plane z = 0. */
  readonly planar?: boolean;
  /** Of the metric: one for each coordinate, but one in all for a base's quaternion. 1 by default. */
  readonly weights?: readonly number[];
}

const UP: Vec3 = [0, 0, 1];
const CIRCLE: Axis = { lower: -Math.PI, upper: Math.PI, weight: 1, wraps: true };

/** The names of a base's coordinates. They get a prefix where the robot has joints too. */
export function baseNames(base: MobileBase | undefined, jointed: boolean): string[] {
  if (!base) return [];
  const turning = base.lower.length === 2 ? ["heading"] : ["qx", "qy", "qz", "qw"];
  const names = [...["x", "y", "z"].slice(0, base.lower.length), ...(base.turns ? turning : [])];
  return jointed ? names.map((name) => `base_${name}`) : names;
}

/** A tree cut down to what its planned joints move. All other joints are held, and folded into fixed transforms. */
export class Rig {
  /** Parents come first. Frame 0 stands still. */
  readonly frames: Frame[] = [
    { parent: -1, origin: identity(), slides: false, floats: false, coordinate: 0, multiplier: 0, offset: 0 },
  ];
  /** One for each link of the tree. */
  readonly mounts: Mount[] = [{ frame: 0, pose: identity() }];
  /** The coordinates of a state: those of a mobile base, and then the planned joints. */
  readonly names: readonly string[];
  readonly space: AxisSpace;
  /** The most joints between the root and a frame. */
  readonly depth: number;
  /** The frame that turns a floating base, or 0 if there is none. The one after it holds the orientation. */
  readonly spinFrame: number = 0;
  /** That frame, or those of a team's rigid bodies, each with the place of its quaternion in a state. */
  readonly spins: { readonly frame: number; readonly at: number }[] = [];

  /** Precondition: `joints` are distinct active joints. */
  constructor(
    tree: Tree,
    readonly joints: readonly string[],
    held: JointValues,
    readonly layout: Layout = {},
  ) {
    const { base, weights } = layout;
    const axes: Axis[] = [];
    for (const [axis, lower] of (base?.lower ?? []).entries()) {
      const direction: Vec3 = [axis === 0 ? 1 : 0, axis === 1 ? 1 : 0, axis === 2 ? 1 : 0];
      this.mounts[0] = this.addFrame(this.mounts[0], direction, true, axes.length);
      axes.push({ lower, upper: base?.upper[axis] as number, weight: 1, wraps: false });
    }
    const floats = base?.turns === true && axes.length === 3;
    if (floats) {
      this.spinFrame = this.frames.length;
      this.mounts[0] = this.addSpin(this.mounts[0], axes.length, 0);
    } else if (base?.turns) {
      this.mounts[0] = this.addFrame(this.mounts[0], UP, false, axes.length);
      axes.push(CIRCLE);
    }

    const firstJoint = axes.length;
    for (const [place, joint] of tree.joints.entries()) {
      const { frame, pose } = this.mounts[joint.parent];
      const index = joints.indexOf(joint.mimic?.joint ?? joint.name);
      if (index < 0) {
        this.mounts.push({ frame, pose: compose(pose, acrossIn(tree, place, held)) });
        continue;
      }
      if (!joint.mimic) axes[firstJoint + index] = axisOf(tree, joint, layout);
      if (joint.type === "quaternion") {
        this.mounts.push(
          endsQuaternion(tree, place) ? this.addSpin({ frame, pose }, index - 3, index) : { frame, pose },
        );
        continue;
      }
      const { multiplier = 1, offset = 0 } = joint.mimic ?? {};
      const at = { frame, pose: compose(pose, joint.origin) };
      const coordinate = firstJoint + index + (floats ? 4 : 0);
      this.mounts.push(this.addFrame(at, joint.axis, joint.type === "prismatic", coordinate, { multiplier, offset }));
    }

    const weightOf = (axis: number): number => weights?.[floats && axis >= 3 ? axis + 1 : axis] ?? 1;
    const weighted = axes.map((axis, i) => ({ ...axis, weight: weightOf(i) }));
    const quaternions = this.spins.map(({ at }) => at).sort((a, b) => a - b);
    this.space = floats ? new FloatingSpace(weighted, weights?.[3] ?? 1) : spaceOfPoses(weighted, quaternions);
    this.names = [...baseNames(base, tree.joints.length > 0), ...joints];
    this.depth = Math.max(...this.frames.map((_, frame) => this.route(0, frame).length));
  }

  /** Adds a frame that moves about or along `axis` at a mount, and returns that mount as the new frame carries it. */
  private addFrame(at: Mount, axis: Vec3, slides: boolean, coordinate: number, more: Partial<Frame> = {}): Mount {
    const aligned = frameAlong(axis);
    const { multiplier = 1, offset = 0, floats = false } = more;
    const origin = compose(at.pose, aligned);
    this.frames.push({ parent: at.frame, origin, slides, floats, coordinate, multiplier, offset });
    return { frame: this.frames.length - 1, pose: invert(aligned) };
  }

  private addSpin(mount: Mount, at: number, coordinate: number): Mount {
    this.spins.push({ frame: this.frames.length, at });
    const spin = { multiplier: 0, floats: true };
    return this.addFrame(this.addFrame(mount, UP, false, coordinate, spin), UP, false, coordinate, spin);
  }

  /** The joints between two frames, in order. */
  route(from: number, to: number): Crossing[] {
    if (from === to) return [];
    return from > to
      ? [{ frame: from, outward: false }, ...this.route(this.frames[from].parent, to)]
      : [...this.route(from, this.frames[to].parent), { frame: to, outward: true }];
  }
}

function axisOf(tree: Tree, { name, type, axis, lower, upper }: JointModel, { arena }: Layout): Axis {
  if (arena && type === "prismatic" && upper === Infinity)
    return { lower: arena.lower[axis.indexOf(1)], upper: arena.upper[axis.indexOf(1)], weight: 1, wraps: false };
  if (type !== "continuous") return { lower, upper, weight: 1, wraps: false };
  // Through a gear or a screw, a full turn does not bring the robot back to where it was.
  const geared = tree.joints.some(
    ({ mimic, type }) => mimic?.joint === name && (type === "prismatic" || !Number.isInteger(mimic.multiplier)),
  );
  return geared ? { lower: -2 * TURN, upper: 2 * TURN, weight: 1, wraps: false } : CIRCLE;
}

/** For work that knows how a floating base turns, but not how the members of a team do. */
export function expectOneRotation({ spins, spinFrame }: Rig, what: string): void {
  if (spins.length > 0 && spinFrame === 0) throw new InputError(`${what} are not for a team in which a rigid3d turns`);
}
