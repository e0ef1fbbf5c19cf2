import { carried, isFlatRobot, withAttachments } from "../../../collision/attachment.ts";
import type { Interrupt } from "../../../collision/checker.ts";
import type { Obstacle } from "../../../collision/obstacle.ts";
import type { World } from "../../../collision/world.ts";
import { expectKeys, expectSize, show } from "../../../errors/expect.ts";
import { at, InputError, type Place } from "../../../errors/input-error.ts";
import { unknownName } from "../../../errors/unknown-name.ts";
import { POINT_SHARE } from "../../../geometry/core.ts";
import { toPose } from "../../../math/pose.ts";
import { compose, invert, type Transform } from "../../../math/transform.ts";
import { norm } from "../../../math/vec3.ts";
import type { Grasp, Movable, Placement } from "../../../planners/tasks/manipulation/workcell.ts";
import { jointsBehind } from "../../../robots/carriers.ts";
import { isTargetGoal } from "../../../robots/targets.ts";
import type { State } from "../../../spaces/space.ts";
import { isRegion } from "../../custom/custom-region.ts";
import type { Setup } from "../../problem.ts";
import { expectRobot, type Robot } from "../../robot.ts";
import { type Freedom, listGoals, readEnds } from "../../staging/ends.ts";
import { RobotStage } from "../../staging/robot-stage.ts";
import { worldOf } from "../../staging/surroundings.ts";
import { readTarget } from "../../targets/read-target.ts";
import { TargetSearch } from "../../targets/target-search.ts";
import { coresOf, cornersOf, extentOf } from "../bodies.ts";
import { TASK_KEYS } from "../task-problem.ts";
import type { ManipulationProblem } from "./manipulation-problem.ts";
import { type CheckedObject, checkObject } from "./objects.ts";

const SETUP_KEYS = ["robot", "world", "group", "hold", "base", "mobile", "weights"];
const KEYS = [...TASK_KEYS, ...SETUP_KEYS, "gripper", "objects", "start", "goal", "tolerance"];
const TOLERANCE = 1e-3;

interface CellOptions {
  readonly interrupt?: Interrupt;
  /** Where in a file the object with this index is written. */
  readonly placeOf?: (index: number) => Place;
}

interface CellObject extends Movable, Pick<CheckedObject, "pieces"> {
  readonly cores: readonly Obstacle[];
}

/** A problem of manipulation that has been checked. It stages the robot with any grasp, among objects at any placements. */
export class Cell {
  readonly setup: Setup;
  readonly world: World;
  readonly gripper: string;
  readonly tolerance: number;
  readonly objects: readonly CellObject[];
  /** Where each object starts. */
  readonly atFirst: readonly Placement[];
  readonly start: State;
  readonly goal: State | undefined;
  private readonly interrupt: Interrupt | undefined;
  private readonly freedom: Freedom;
  /** By the id of a grasp or a placement. */
  private readonly poses: Transform[] = [];
  private readonly holders = new Map<Grasp, Robot>();

  constructor(problem: ManipulationProblem, { interrupt, placeOf }: CellOptions = {}) {
    expectKeys(problem, KEYS, "the problem");
    const { robot, world, group, hold, base, mobile, weights, objects } = problem;
    this.interrupt = interrupt;
    this.setup = { robot, world, group, hold, base, mobile, weights };
    this.gripper = gripperOf(problem);
    this.world = worldOf(this.setup);
    if (this.world.geoOrigin) throw new InputError("manipulation takes a world in metres, not one with a geoOrigin");
    this.tolerance = expectSize(problem.tolerance ?? TOLERANCE, "tolerance");

    const ends = endsOf(this.setup, this.gripper, problem);
    this.freedom = ends;
    this.start = ends.start;
    this.goal = problem.goal === undefined ? undefined : ends.goals[0];

    if (!Array.isArray(objects) || objects.length === 0)
      throw new InputError(`objects must be a list of one or more, got ${show(objects)}`);
    const taken = [...robot.links, ...this.world.obstacles.map(({ name }) => name)];
    const flat = isFlatRobot(robot.compiled.model, robot.type);
    this.objects = objects.map((given, index) => {
      const check = (): CheckedObject => checkObject(given, flat, taken);
      const object = placeOf ? at(placeOf(index), check) : check();
      taken.push(object.name);
      return this.numbered(object, index);
    });
    this.atFirst = this.objects.map(({ start }) => start);
  }

  /** Of two things that may touch, one is a core: what is held, or else what rests. `world` holds the fixed obstacles. */
  stage(held: Grasp | undefined, resting: readonly Placement[], world = this.world): RobotStage {
    const form = held ? "pieces" : "cores";
    const others = resting.flatMap((placement) =>
      carried(this.objects[placement.object][form], this.poseOf(placement)),
    );
    const setup = { ...this.setup, robot: this.robotWith(held), world: world.add(...others) };
    return new RobotStage(setup, this.freedom.coordinates, this.freedom.held, this.interrupt);
  }

  /** The object in the world, or the gripper as the object sees it. */
  poseOf({ id }: Placement | Grasp): Transform {
    return this.poses[id];
  }

  /**
   * The states in which the gripper takes a grasp. It may miss by so little that no point of the object jumps by more
   * than the share of the tolerance that its core leaves over.
   */
  gripping(stage: RobotStage, placement: Placement, grasp: Grasp): TargetSearch {
    const tolerance = ((1 - POINT_SHARE) * this.tolerance) / 2;
    const inHand = carried(this.objects[grasp.object].pieces, invert(this.poseOf(grasp)));
    const lever = Math.max(...cornersOf(extentOf(inHand)).map(norm));
    const pose = toPose(compose(this.poseOf(placement), this.poseOf(grasp)));
    const target = { link: this.gripper, ...pose, tolerance, angleTolerance: tolerance / lever };
    return new TargetSearch(stage, [readTarget(target, this.setup.robot, "the grasp")], this.start);
  }

  robotWith(grasp: Grasp | undefined): Robot {
    const { robot } = this.setup;
    if (!grasp) return robot;
    const { name, cores } = this.objects[grasp.object];
    const attachment = { name, link: this.gripper, parts: carried(cores, invert(this.poseOf(grasp))), touches: [] };
    // A rigid2d robot holds things as a chain with no joints would.
    const type = robot.type === "urdf" ? "urdf" : "chain";
    const holder = this.holders.get(grasp) ?? robot.holding(withAttachments(robot.compiled.model, type, [attachment]));
    this.holders.set(grasp, holder);
    return holder;
  }

  private numbered(checked: CheckedObject, object: number): CellObject {
    const [grasps, placements] = [checked.grasps, checked.placements].map((poses) =>
      Array.from(poses, ([name, pose]) => ({ id: this.poses.push(pose) - 1, name, object })),
    );
    return {
      name: checked.name,
      pieces: checked.pieces,
      cores: coresOf(checked.pieces, this.tolerance),
      grasps,
      placements,
      start: placements.find(({ name }) => name === checked.start) as Placement,
      goals: placements.filter(({ name }) => checked.goals.includes(name)),
    };
  }
}

/** The joints that move the gripper are planned, and no others. */
function endsOf(setup: Setup, gripper: string, { start, goal }: ManipulationProblem): ReturnType<typeof readEnds> {
  const { robot, group } = setup;
  const carriers = jointsBehind(robot.compiled.model, [{ link: robot.links.indexOf(gripper) }]);
  const planned = { ...setup, group: group ?? (carriers.length > 0 ? carriers : undefined), start };
  if (goal !== undefined && (isTargetGoal(goal) || isRegion(goal) || listGoals(goal).length > 1))
    throw new InputError("goal must be one configuration of the robot; each object has a goal of its own");
  const ends = readEnds({ ...planned, goal: goal ?? start });
  const idle = ends.coordinates.joints.find((joint) => !carriers.includes(joint));
  if (idle) throw new InputError(`group: "${idle}" does not move ${gripper}; leave it out, and set it with hold`);
  return ends;
}

function gripperOf({ robot, gripper }: ManipulationProblem): string {
  const { type, links } = expectRobot(robot);
  if (type !== "urdf" && type !== "chain" && type !== "rigid2d")
    throw new InputError(`robot: manipulation takes a urdf, chain or rigid2d robot, not a ${type}`);
  if (gripper === undefined && type === "rigid2d") return links[0];
  if (gripper === undefined)
    throw new InputError(`gripper must name the link that holds objects, such as "${links.at(-1)}"`);
  if (!links.includes(gripper)) throw new InputError(`gripper: ${unknownName("link", String(gripper), links)}`);
  return gripper;
}
