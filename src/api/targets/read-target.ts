import {
  expectFunction,
  expectKeys,
  expectNumber,
  expectNumbers,
  expectSize,
  isList,
  show,
} from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import { expectPose } from "../../math/pose.ts";
import type { Quaternion } from "../../math/transform.ts";
import { norm, normalize, ORIGIN, type Vec3 } from "../../math/vec3.ts";
import {
  type CustomTarget,
  JOINT_RANGE_KEYS,
  type JointRange,
  LINK_TARGET_KEYS,
  type LinkTarget,
  type Target,
  type TargetGoal,
} from "../../robots/targets.ts";
import type { Robot } from "../robot.ts";

/** A link's target, with its defaults. Links are places in the robot's list. */
export interface Placing {
  readonly what: string;
  readonly link: number;
  readonly relativeTo?: number;
  readonly point: Vec3;
  readonly position?: Vec3 | "start";
  readonly normal?: Vec3;
  readonly along?: Vec3;
  readonly tolerance: number | Vec3;
  readonly orientation?: Quaternion | "start";
  readonly direction?: Vec3 | "start";
  readonly axis: Vec3 | "start";
  readonly angleTolerance: number | Vec3;
  readonly angles: (typeof ANGLES)[number];
}

/** A target that has been checked. `what` is its name in messages. */
export type CheckedTarget = Placing | ((JointRange | CustomTarget) & { readonly what: string });

export const TOLERANCE = 1e-3;
const ANGLE_TOLERANCE = 1e-2;
const ANGLES = ["euler", "rotation-vector"] as const;

/** A key that would be ignored without one of some others. */
const NEEDS: Partial<Record<keyof LinkTarget, readonly (keyof LinkTarget)[]>> = {
  point: ["position"],
  normal: ["position"],
  along: ["position"],
  tolerance: ["position"],
  axis: ["direction"],
  angleTolerance: ["orientation", "direction"],
  angles: ["orientation"],
};

export function readTargetGoal(goal: TargetGoal, robot: Robot, what: string): CheckedTarget[] {
  if (!("all" in goal)) return [readTarget(goal, robot, what)];
  expectKeys(goal, ["all"], what);
  if (goal.all.length === 0) throw new InputError(`${what}: all is an empty list`);
  return goal.all.map((target, index) => readTarget(target, robot, `${what}: target ${index + 1}`));
}

export function readConstraints(constraints: readonly Target[] | undefined, robot: Robot): CheckedTarget[] {
  if (constraints === undefined) return [];
  if (!Array.isArray(constraints)) throw new InputError(`constraints must be a list, got ${show(constraints)}`);
  return constraints.map((target, index) => readTarget(target, robot, `constraint ${index + 1}`));
}

export function readTarget(target: Target, robot: Robot, what: string): CheckedTarget {
  if (typeof target === "function") throw new InputError(`${what} is a function; give it as { error(state) }`);
  const is = (key: string): boolean => typeof target === "object" && target !== null && key in target;
  if (is("error")) return readCustom(target as CustomTarget, what);
  if (is("joint")) return readRange(target as JointRange, robot, what);
  return readPlacing(target as LinkTarget, robot, what);
}

function readCustom(target: CustomTarget, what: string): CheckedTarget {
  expectKeys(target, ["error", "tolerance", "slope", "resolution"], what);
  expectFunction(target.error, `${what}: error`);
  const { tolerance, slope, resolution } = target;
  for (const [key, value] of Object.entries({ tolerance, slope, resolution }))
    if (value !== undefined) expectSize(value, `${what}: ${key}`);
  if (slope !== undefined && resolution !== undefined)
    throw new InputError(`${what}: with a slope every motion is proven, so leave out resolution`);
  return { what, tolerance, slope, resolution, error: (state) => target.error(state) };
}

function readRange(range: JointRange, robot: Robot, what: string): CheckedTarget {
  expectKeys(range, JOINT_RANGE_KEYS, what);
  const { active } = robot.names;
  if (!active.includes(range.joint))
    throw new InputError(`${what}: ${unknownName("joint", String(range.joint), active)}`);
  if (expectNumber(range.lower, `${what}: lower`) > expectNumber(range.upper, `${what}: upper`))
    throw new InputError(`${what}: lower is above upper`);
  return { ...range, what };
}

function readPlacing(target: LinkTarget, robot: Robot, what: string): Placing {
  expectKeys(target, LINK_TARGET_KEYS, what);
  if (target.rpy !== undefined) {
    const { orientation } = expectPose({ rpy: target.rpy, orientation: target.orientation as number[] }, `${what}:`);
    return readPlacing({ ...target, rpy: undefined, orientation }, robot, what);
  }
  expectCoherent(target, what);
  const { relativeTo, angles = ANGLES[0] } = target;
  if (!ANGLES.includes(angles))
    throw new InputError(`${what}: ${unknownName("kind of angles", String(angles), ANGLES)}`);
  const read = <Value>(key: keyof LinkTarget, expect: (value: unknown, what: string) => Value): Value | undefined =>
    target[key] === undefined ? undefined : expect(target[key], `${what}: ${key}`);
  const readOrStart = <Value>(...[key, expect]: Parameters<typeof read<Value>>): Value | "start" | undefined =>
    target[key] === "start" ? "start" : read(key, expect);
  const link = linkOf(target.link, robot, what);
  if (relativeTo !== undefined && relativeTo === robot.links[link])
    throw new InputError(`${what}: a link cannot be placed relative to itself`);
  return {
    what,
    link,
    relativeTo: relativeTo === undefined ? undefined : linkOf(relativeTo, robot, what),
    point: read("point", expectPlace) ?? ORIGIN,
    position: readOrStart("position", expectPlace),
    normal: read("normal", expectDirection),
    along: read("along", expectDirection),
    tolerance: read("tolerance", expectSizes) ?? TOLERANCE,
    orientation: readOrStart(
      "orientation",
      (orientation) => expectPose({ orientation: orientation as number[] }, `${what}:`).orientation,
    ),
    direction: readOrStart("direction", expectDirection),
    axis: readOrStart("axis", expectDirection) ?? [0, 0, 1],
    angleTolerance: read("angleTolerance", expectSizes) ?? ANGLE_TOLERANCE,
    angles,
  };
}

function expectCoherent(target: LinkTarget, what: string): void {
  const has = (key: string): boolean => target[key as keyof LinkTarget] !== undefined;
  const refuse = (cause: string): never => {
    throw new InputError(`${what}: ${cause}`);
  };
  if (!["position", "orientation", "direction"].some(has)) refuse("give a position, an orientation or a direction");
  for (const key of Object.keys(target)) {
    const needs = NEEDS[key as keyof LinkTarget];
    if (!has(key) || !needs || needs.some(has)) continue;
    refuse(
      `${key} needs ${needs.join(" or ")} beside it${key === "tolerance" ? "; for angles, use angleTolerance" : ""}`,
    );
  }
  if (has("normal") && has("along")) refuse("give either normal, for a plane, or along, for a line");
  if (has("orientation") && has("direction")) refuse("give either orientation or direction");
  if ((has("normal") || has("along")) && isList(target.tolerance)) refuse("a plane or a line takes one tolerance");
  if (has("direction") && isList(target.angleTolerance)) refuse("a direction takes one angleTolerance");
  if (has("angles") && !isList(target.angleTolerance)) refuse("angles needs three numbers in angleTolerance");
  if (target.axis === "start" && target.direction === "start") refuse('axis and direction cannot both be "start"');
}

/** The place of a link in the robot's list. A robot that is one body needs no name for it. */
function linkOf(name: string | undefined, { links, attached }: Robot, what: string): number {
  if (name === undefined && links.length - attached.length > 1)
    throw new InputError(`${what} needs a link, such as "${links.at(-1)}"`);
  const link = name === undefined ? 0 : links.indexOf(name);
  if (link < 0) throw new InputError(`${what}: ${unknownName("link", String(name), links)}`);
  return link;
}

function expectPlace(value: unknown, what: string): Vec3 {
  if (!isList(value) || (value.length !== 2 && value.length !== 3))
    throw new InputError(`${what} must be [x, y] or [x, y, z], got ${show(value)}`);
  const [x, y, z = 0] = expectNumbers(value, value.length, what);
  return [x, y, z];
}

function expectDirection(value: unknown, what: string): Vec3 {
  const direction = expectPlace(value, what);
  if (!(norm(direction) > 1e-12 && norm(direction) < Infinity)) throw new InputError(`${what} must not be zero`);
  return normalize(direction);
}

function expectSizes(value: unknown, what: string): number | Vec3 {
  if (!isList(value)) return expectSize(value, what);
  const [x, y, z] = expectNumbers(value, 3, what).map((size) => expectSize(size, `each entry of ${what}`));
  return [x, y, z];
}
