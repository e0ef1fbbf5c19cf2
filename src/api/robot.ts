import { attachmentsOf, withAttachments, withoutAttachment } from "../collision/attachment.ts";
import { CompiledRobot } from "../collision/compiled-robot.ts";
import type { Exemption } from "../collision/exemptions.ts";
import { Kernel } from "../collision/kernel/kernel.ts";
import type { Obstacle } from "../collision/obstacle.ts";
import { expectObstacles } from "../collision/world.ts";
import { expectKeys, show } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { unknownName } from "../errors/unknown-name.ts";
import { type Pose, toPose } from "../math/pose.ts";
import { JointNames, type NamedConfiguration } from "../robots/configuration.ts";
import { linkFrames } from "../robots/kinematics.ts";
import { isActive, type RobotModel, type RobotType } from "../robots/model.ts";

export type Engine = "simd" | "plain";

export interface Joint {
  readonly name: string;
  /** `"quaternion"` is one of the four numbers that turn a rigid3d member of a team. */
  readonly type: "revolute" | "continuous" | "prismatic" | "quaternion";
  /** Infinite for a continuous joint, and for the position of a team's member, which the world's bounds limit. */
  readonly lower: number;
  readonly upper: number;
}

export interface NamedState {
  readonly name: string;
  readonly group: string;
  readonly values: Readonly<Record<string, number>>;
}

/** A robot, compiled once for any number of queries in any worlds. It comes from `loadRobot` or `createRobot`. */
export class Robot {
  readonly type: RobotType;
  readonly name: string;
  /** The joints that can be planned: all but the fixed and mimic ones. */
  readonly joints: readonly Joint[];
  /** The root comes first. Attached objects count as links. */
  readonly links: readonly string[];
  /** The objects that it holds. */
  readonly attached: readonly { readonly name: string; readonly link: string; readonly touches: readonly string[] }[];
  /** The joints of each group of the SRDF. */
  readonly groups: Readonly<Record<string, readonly string[]>>;
  /** The states of the SRDF. */
  readonly states: readonly NamedState[];
  /** The pairs of links that are never tested against each other, and why. */
  readonly exemptions: readonly Exemption[];
  /** `"simd"`, or `"plain"` where WebAssembly is missing, forbidden or switched off. Both give the same verdicts. */
  readonly engine: Engine;
  /** What the files hold that was passed over, or that looks like a mistake. */
  readonly warnings: readonly string[];
  /** @internal */
  readonly compiled: CompiledRobot;
  /** @internal */
  readonly names: JointNames;
  /** @internal The robot that was compiled, if this one differs from it in what it holds. */
  readonly origin: Robot | undefined;

  /** @internal */
  static compile(
    type: RobotType,
    model: RobotModel,
    warnings: readonly string[],
    engine: Engine,
    exemptions?: readonly Exemption[],
  ): Robot {
    const kernel = engine === "simd" ? Kernel.create() : undefined;
    return new Robot(type, new CompiledRobot(model, kernel, exemptions), warnings);
  }

  private constructor(type: RobotType, compiled: CompiledRobot, warnings: readonly string[], origin?: Robot) {
    const { name, joints, links, semantics } = compiled.model;
    this.type = type;
    this.name = name;
    this.joints = joints
      .filter(isActive)
      .map(({ name, type, lower, upper }) => ({ name, type, lower, upper }) as Joint);
    this.links = links.map((link) => link.name);
    this.attached = attachmentsOf(compiled.model).map(({ name, link, touches }) => ({ name, link, touches }));
    this.groups = Object.fromEntries([...(semantics?.groups ?? [])].map(([group, names]) => [group, [...names]]));
    this.states = (semantics?.states ?? []).map((state) => ({ ...state, values: Object.fromEntries(state.values) }));
    this.exemptions = compiled.exemptions;
    this.engine = compiled.kernel ? "simd" : "plain";
    this.warnings = warnings;
    this.compiled = compiled;
    this.origin = origin;
    this.names = new JointNames(compiled.model);
  }

  /**
   * This robot with an object fixed to a link. The object is one named obstacle, or several of one name, with poses
   * seen from the link. It may touch the links and attached objects in `touches`. A robot itself never changes.
   */
  attach(
    link: string,
    object: Obstacle | readonly Obstacle[],
    options: { readonly touches?: readonly string[] } = {},
  ): Robot {
    expectKeys(options, ["touches"], "the options");
    const parts = expectObstacles([object].flat());
    const name = parts[0]?.name;
    if (!name || parts.some((part) => part.name !== name))
      throw new InputError("an attached object needs a name, and all of its parts need the same one");
    const { touches = [] } = options;
    return this.holding(withAttachments(this.compiled.model, this.type, [{ name, link, parts, touches }]));
  }

  /** This robot without one of its attached objects. */
  detach(name: string): Robot {
    return this.holding(withoutAttachment(this.compiled.model, name));
  }

  /** @internal Precondition: the model differs from this robot's only in its attached objects. */
  holding(model: RobotModel): Robot {
    const { kernel, exemptions, geometry, model: own } = this.compiled;
    if (model === own) return this;
    return new Robot(
      this.type,
      new CompiledRobot(model, kernel, exemptions, geometry),
      this.warnings,
      this.origin ?? this,
    );
  }

  /** Where a link is, seen from the root link. A joint that has no value rests at 0, or at the limit nearest to 0. */
  linkPose(link: string, configuration: NamedConfiguration): Pose {
    const index = this.links.indexOf(link);
    if (index < 0) throw new InputError(unknownName("link", String(link), this.links));
    const values = this.names.values(configuration, undefined, "the configuration");
    return toPose(linkFrames(this.compiled.model, values)[index]);
  }
}

export function expectEngine(engine: unknown = "simd"): Engine {
  if (engine === "simd" || engine === "plain") return engine;
  throw new InputError(`engine must be "simd" or "plain", got ${show(engine)}`);
}

export function expectRobot(robot: unknown): Robot {
  if (robot instanceof Robot) return robot;
  const hint = robot instanceof Promise ? "a promise; await it" : show(robot);
  throw new InputError(`robot must come from loadRobot() or createRobot(), got ${hint}`);
}
