import type { Transform } from "../math/transform.ts";
import { norm } from "../math/vec3.ts";
import type { JointValues } from "../robots/kinematics.ts";
import { isActive, type RobotModel } from "../robots/model.ts";
import { type Layout, Rig } from "../robots/rig.ts";
import type { Interrupt } from "./checker.ts";
import { type Exemption, findExemptions } from "./exemptions.ts";
import type { Kernel } from "./kernel/kernel.ts";
import { KernelChecker } from "./kernel-checker.ts";
import { coverRobot, type RobotGeometry } from "./link-geometry.ts";
import { PlainChecker } from "./plain-checker.ts";
import { RiggedRobot } from "./rigged-robot.ts";
import { Scene } from "./scene.ts";
import type { World } from "./world.ts";

const MOST_KEPT_RIGS = 8;

interface KeptRig {
  readonly robot: RiggedRobot;
  readonly layoutKey: string;
  readonly held: readonly (readonly [string, number | undefined])[];
}

/** A robot with its sphere covers, its exempt pairs and its kernel. It makes checkers for any joints in any world. */
export class CompiledRobot {
  readonly exemptions: readonly Exemption[];
  readonly geometry: RobotGeometry;
  /** The most recently built come first. */
  private readonly rigs: KeptRig[] = [];

  /**
   * Without a kernel, the plain checker does all the work. A team is given the exemptions of its members. A robot that
   * differs from another only in what it holds is given the exemptions and the geometry of that one.
   */
  constructor(
    readonly model: RobotModel,
    readonly kernel: Kernel | undefined,
    exemptions?: readonly Exemption[],
    similar?: RobotGeometry,
  ) {
    this.geometry = coverRobot(model, similar);
    const ofLinks: readonly Exemption[] =
      exemptions?.filter(({ reason }) => reason !== "attached") ??
      model.semantics?.allowed.map((links) => ({ links, reason: "srdf" })) ??
      findExemptions(model, this.geometry);
    const ofObjects = model.links.flatMap(({ name, touches = [] }) =>
      touches.map((other): Exemption => ({ links: [name, other], reason: "attached" })),
    );
    this.exemptions = [...ofLinks, ...ofObjects];
  }

  /** From the root link's origin to about the farthest of its own points. */
  get radius(): number {
    const { ball } = this.geometry.links[0];
    return norm(ball.centre) + ball.radius;
  }

  /** The robot with `names` planned, and every other joint held. */
  rigged(names: readonly string[], values: JointValues, layout: Layout = {}): RiggedRobot {
    const layoutKey = JSON.stringify(layout);
    const kept = this.rigs.find(
      ({ robot: { rig }, held, layoutKey: key }) =>
        key === layoutKey &&
        rig.joints.length === names.length &&
        rig.joints.every((name, i) => name === names[i]) &&
        held.every(([name, value]) => values.get(name) === value),
    );
    if (kept) return kept.robot;

    const { model } = this;
    const allowed = this.exemptions.map(({ links }) => links);
    const robot = new RiggedRobot(model, this.geometry, new Rig(model, [...names], values, layout), allowed);
    const held = model.joints.filter((joint) => isActive(joint) && !names.includes(joint.name));
    this.rigs.unshift({ robot, layoutKey, held: held.map(({ name }) => [name, values.get(name)]) });
    this.rigs.splice(MOST_KEPT_RIGS);
    return robot;
  }

  checker(robot: RiggedRobot, world: World, base: Transform | undefined, interrupt?: Interrupt): PlainChecker {
    return this.checkerIn(new Scene(robot, world, base), interrupt);
  }

  checkerIn(scene: Scene, interrupt?: Interrupt): PlainChecker {
    return this.kernel ? new KernelChecker(this.kernel, scene, interrupt) : new PlainChecker(scene, interrupt);
  }
}
