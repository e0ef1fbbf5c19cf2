import { isList } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import { expectPose, toTransform } from "../../math/pose.ts";
import { fromRollPitchYaw, type Transform } from "../../math/transform.ts";
import { expectState } from "../../robots/configuration.ts";
import type { JointValues } from "../../robots/kinematics.ts";
import type { Member } from "../../robots/model.ts";
import { baseNames, type Layout, type MobileBase } from "../../robots/rig.ts";
import { staysFlat } from "../../robots/team.ts";
import { QUATERNION } from "../../spaces/floating-space.ts";
import type { State } from "../../spaces/space.ts";
import type { Setup } from "../problem.ts";
import { arenaOf } from "./surroundings.ts";
import { defaultWeights, readWeights } from "./weights.ts";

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
  return isList(given) ? readCoordinates(given, coordinates, "start") : readNamed(given, coordinates, "start");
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

/** The planned coordinates among values by name, each of which must be given. */
export function readNamed(values: JointValues, coordinates: Coordinates, what: string): State {
  const absent = coordinates.names.find((name) => !values.has(name));
  if (absent !== undefined) throw new InputError(`${what} gives no value for the planned joint "${absent}"`);
  return readCoordinates(
    coordinates.names.map((name) => values.get(name)),
    coordinates,
    what,
  );
}

/** Those of a mobile base. */
export function baseNamesOf({ names, joints }: Coordinates): readonly string[] {
  return names.slice(0, names.length - joints.length);
}
