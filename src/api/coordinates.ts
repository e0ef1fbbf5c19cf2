import { createWorld, expectStill, World } from "../collision/world.ts";
import { expectPositive, isList, show } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { unknownName } from "../errors/unknown-name.ts";
import { expectPose, toTransform } from "../math/pose.ts";
import { fromRollPitchYaw, type Transform } from "../math/transform.ts";
import { norm } from "../math/vec3.ts";
import { expectState } from "../robots/configuration.ts";
import type { JointValues } from "../robots/kinematics.ts";
import { isJointed, type Member } from "../robots/model.ts";
import { baseNames, type Layout, type MobileBase } from "../robots/rig.ts";
import { staysFlat } from "../robots/team.ts";
import { QUATERNION } from "../spaces/floating-space.ts";
import type { State } from "../spaces/space.ts";
import type { Setup } from "./problem.ts";
import type { Robot } from "./robot.ts";

/** What the numbers of a state stand for. */
export interface Coordinates {
  /** Those of a mobile base, and then the planned joints. */
  readonly names: readonly string[];
  readonly joints: readonly string[];
  readonly layout: Layout;
  /** Where each quaternion begins. */
  readonly quaternions: readonly number[];
  readonly metric: (typeof METRICS)[number];
}

const METRICS = ["weighted", "displacement", "embedding"] as const;
const EMPTY_WORLD = createWorld();

export function worldOf(setup: Setup): World {
  return expectStill(anyWorldOf(setup));
}

/** Its obstacles may move. */
export function anyWorldOf({ world = EMPTY_WORLD }: Setup): World {
  if (!(world instanceof World)) throw new InputError(`world must come from createWorld(), got ${show(world)}`);
  return world;
}

/** How the robot's root link moves, if it does. */
export function mobileBaseOf(setup: Setup): MobileBase | undefined {
  const { robot, mobile } = setup;
  const { type } = robot;
  if (mobile !== undefined && mobile !== "planar" && mobile !== "floating") {
    throw new InputError(`mobile must be "planar" or "floating", got ${show(mobile)}`);
  }
  if (type === "vehicle")
    throw new InputError("a vehicle moves only by its controls, so it is for plan() and checkPath() alone");
  if (type === "team") {
    if (mobile !== undefined) throw new InputError("mobile is for one robot with joints, not for a team");
    if (setup.base !== undefined) throw new InputError("base is for one robot; in a team, each arm has its own");
    return undefined;
  }
  const jointed = isJointed(type);
  if (mobile !== undefined && !jointed)
    throw new InputError(`mobile is for robots with joints; a ${type} robot always moves`);
  if (mobile === "floating" && type === "chain")
    throw new InputError('a chain stays in the plane, so mobile must be "planar"');
  if (jointed && mobile === undefined) return undefined;

  const what = jointed ? `a ${mobile} base` : `a ${type} robot`;
  if (setup.base !== undefined) throw new InputError(`base is for a robot that stands still; the start places ${what}`);
  const { bounds } = worldOf(setup);
  if (!bounds) throw new InputError(`${what} needs the world's bounds, to know where it may go`);
  const inSpace = mobile === "floating" || type === "sphere" || type === "rigid3d";
  const axes = type === "point" ? bounds.min.length : inSpace ? 3 : 2;
  // A planar base stands in a world of three dimensions, whose bounds may say so.
  if (bounds.min.length < axes || (bounds.min.length > axes && !jointed)) {
    throw new InputError(`${what} needs bounds with ${axes} numbers in each corner, got ${bounds.min.length}`);
  }
  return {
    lower: bounds.min.slice(0, axes),
    upper: bounds.max.slice(0, axes),
    turns: jointed || type === "car" || type.startsWith("rigid"),
  };
}

export function coordinatesOf(setup: Setup, base: MobileBase | undefined, joints: readonly string[]): Coordinates {
  const { robot } = setup;
  const names = [...baseNames(base, robot.compiled.model.joints.length > 0), ...joints];
  if (names.length === 0) throw new InputError(`the robot "${robot.name}" has no joint that moves`);
  const idle = robot.type === "car" && (["weights", "metric"] as const).find((key) => setup[key] !== undefined);
  if (idle) throw new InputError(`${idle} is not for a car, whose distances are the lengths of its curves`);
  const { members } = robot.compiled.model;
  const planar = members
    ? staysFlat(members[0].type)
    : robot.type === "chain" || (robot.type !== "urdf" && base?.lower.length === 2);
  const quaternions = floats(base) ? [QUATERNION] : quaternionsOf(members ?? [], names);
  let weights = defaultWeights(robot, base, joints);
  if (setup.weights !== undefined) {
    const owners = [...names.keys()].map((i) => quaternions.find((at) => i > at && i < at + 4) ?? i);
    const weighed = [...new Set(owners)];
    const label = (i: number): string =>
      quaternions.includes(i) ? names[i].replace(/(base_)?qx$/, "rotation") : names[i];
    const given = readWeights(setup.weights, weighed.map(label));
    weights = base ? given : owners.map((owner) => given[weighed.indexOf(owner)]);
  }
  const { metric = METRICS[0] } = setup;
  if (!METRICS.includes(metric)) throw new InputError(unknownName("metric", String(metric), METRICS));
  return { names, joints, layout: { base, arena: arenaOf(setup, planar), planar, weights }, quaternions, metric };
}

/** Of the rigid bodies in space among a team's members. */
function quaternionsOf(members: readonly Member[], planned: readonly string[]): number[] {
  return members.flatMap(({ name, type, joints }) => {
    if (type !== "rigid3d" || !joints.slice(QUATERNION).some((joint) => planned.includes(joint))) return [];
    const first = planned.indexOf(joints[0]);
    if (joints.every((joint, i) => planned[first + i] === joint)) return [first + QUATERNION];
    throw new InputError(
      `for "${name}" to turn, the goal or the group must name all of ${joints.join(", ")}, in this order`,
    );
  });
}

/** Where the members of a team may go, if any of them moves about. */
function arenaOf(setup: Setup, planar: boolean): Layout["arena"] {
  const rover = setup.robot.compiled.model.members?.find(({ type }) => !isJointed(type));
  if (!rover) return undefined;
  const { bounds } = worldOf(setup);
  const axes = planar ? 2 : 3;
  if (bounds?.min.length === axes) return { lower: bounds.min, upper: bounds.max };
  throw new InputError(`"${rover.name}" needs the world's bounds, with ${axes} numbers in each corner`);
}

export function readWeights(given: unknown, names: readonly string[]): number[] {
  return Array.from(expectState(given, names, "weights"), (weight, i) =>
    expectPositive(weight, `weights: ${names[i]}`),
  );
}

/** They make a problem behave alike in any unit of length. A URDF is always in metres, and its weights are all 1. */
function defaultWeights(robot: Robot, base: MobileBase | undefined, joints: readonly string[]): number[] | undefined {
  if (robot.type === "urdf") return undefined;
  if (robot.type === "team") return joints.map((joint) => teamWeight(robot, joint));
  const position = base?.lower ?? [];
  if (robot.type !== "chain") return [...position.map(() => 1), ...(base?.turns ? [robot.compiled.radius || 1] : [])];
  const sliding = 1 / robot.compiled.geometry.size;
  const slides = (name: string): boolean =>
    robot.joints.some((joint) => joint.name === name && joint.type === "prismatic");
  return [...position.map(() => sliding), ...(base ? [1] : []), ...joints.map((name) => (slides(name) ? sliding : 1))];
}

/** A team's metric is in lengths. A turn counts by the radius of the link that it turns, unless it is a URDF's. */
export function teamWeight({ compiled: { model, geometry } }: Robot, name: string): number {
  const index = model.joints.findIndex((joint) => joint.name === name);
  const member = model.members?.find(({ joints }) => joints.includes(name));
  if (model.joints[index].type === "prismatic" || member?.type === "urdf") return 1;
  const turned = geometry.links.find(({ link }) => link === (member?.type === "rigid3d" ? member.root : index + 1));
  return turned ? norm(turned.ball.centre) + turned.ball.radius : 1;
}

/** Checks and copies a state. A quaternion need not have unit length. */
export function readCoordinates(value: unknown, { names, quaternions }: Coordinates, what: string): State {
  const state = expectState(value, names, what);
  for (const at of quaternions) {
    const length = Math.hypot(...state.subarray(at, at + 4));
    if (length < 1e-9) throw new InputError(`${what} has a zero quaternion; no rotation is 0, 0, 0, 1`);
    // One that is of unit length but for rounding keeps its digits.
    if (Math.abs(length - 1) > 1e-15) for (let i = at; i < at + 4; i++) state[i] /= length;
  }
  return state;
}

/** From a list, or from values by name. */
export function readStart(given: ArrayLike<unknown> | JointValues, coordinates: Coordinates): State {
  const missing = (name: string): never => {
    throw new InputError(`start gives no value for the planned joint "${name}"`);
  };
  const values = isList(given) ? given : coordinates.names.map((name) => given.get(name) ?? missing(name));
  return readCoordinates(values, coordinates, "start");
}

function floats(base: MobileBase | undefined): boolean {
  return base?.turns === true && base.lower.length === 3;
}

/** From the coordinates of a mobile base, of which the first `axes` are its position. */
export function rootFrame(base: State, axes: number): Transform {
  if (axes === 2) return fromRollPitchYaw([base[0], base[1], 0], [0, 0, base[2] ?? 0]);
  const orientation = base.length > axes ? base.subarray(axes) : undefined;
  return toTransform(expectPose({ position: base.subarray(0, axes), orientation }, "the state"));
}
