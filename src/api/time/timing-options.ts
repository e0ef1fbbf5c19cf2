import { commaHint, expectKeys, expectNonNegative, expectSize, isList, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { listNames, unknownName } from "../../errors/unknown-name.ts";
import type { RateLimits } from "../../paths/timing/cell.ts";
import { isActive, type Rate, type RobotModel } from "../../robots/model.ts";

/** One value for every planned joint, one for each in order, or values for some by name. */
export type JointLimit = number | ArrayLike<number> | Readonly<Record<string, number>>;

export interface TimingOptions {
  /** The share of each velocity limit to use, above 0 and up to 1. By default that of `joint_limits.yaml`, or 1. */
  readonly velocityScale?: number;
  readonly accelerationScale?: number;
  /** It holds as well as any limit in the robot's files. */
  readonly maxVelocity?: JointLimit;
  readonly maxAcceleration?: JointLimit;
  /** How far from a corner the motion may pass, as a distance between joint values. 0.1 by default; 0 stops at each. */
  readonly blend?: number;
  /** Samples a second, where no other rate is given. 100 by default. */
  readonly rate?: number;
}

export const TIMING_KEYS = ["velocityScale", "accelerationScale", "maxVelocity", "maxAcceleration", "blend", "rate"];

interface TimingSettings extends RateLimits {
  readonly blend: number;
  readonly rate: number;
  readonly notes: string[];
}

/** In radians or metres, and seconds. Slow enough for nearly any arm. */
export const ASSUMED_LIMIT = 1;
const MAXIMUM = { velocity: "maxVelocity", acceleration: "maxAcceleration" } as const;

/** The options of a problem, overridden by those of a call. */
export function mergeTiming(own: TimingOptions = {}, given: TimingOptions = {}): TimingOptions {
  for (const options of [own, given]) expectKeys(options, TIMING_KEYS, "the timing");
  return { ...own, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}

/** Checks the options, and works out the limits of the coordinates `names`. */
export function readTiming(options: TimingOptions, model: RobotModel, names: readonly string[]): TimingSettings {
  const { blend = 0.1, rate = 100 } = options;
  const notes: string[] = [];
  const velocity = limitsOf("velocity", options, model, names, notes);
  const acceleration = limitsOf("acceleration", options, model, names, notes);
  const jerky = model.joints.filter((joint) => joint.limitsJerk && names.includes(joint.name));
  if (jerky.length > 0) notes.push("jerk limits are not kept: the acceleration changes in steps");
  return {
    velocity,
    acceleration,
    blend: expectNonNegative(blend, "blend"),
    rate: expectSize(rate, "rate"),
    notes,
  };
}

function limitsOf(
  kind: Rate,
  options: TimingOptions,
  model: RobotModel,
  names: readonly string[],
  notes: string[],
): number[] {
  const key = `${kind}Scale` as const;
  const given = readJointLimit(options[MAXIMUM[kind]], MAXIMUM[kind], model, names);
  const limits = names.map((name, i) => Math.min(given[i], limitInModel(kind, model, name)));
  const unknown = names.filter((_, i) => limits[i] === Infinity);
  if (unknown.length > 0) {
    const which = unknown.length === names.length ? "any joint" : listNames(unknown);
    const ways = `joint_limits.yaml, ${MAXIMUM[kind]} or --max-${kind}`;
    notes.push(`no ${kind} limit is known for ${which}, so ${ASSUMED_LIMIT} is assumed; give one with ${ways}`);
  }
  const usual = Math.min(1, ...model.joints.map((joint) => (names.includes(joint.name) && joint.scales?.[kind]) || 1));
  if (options[key] === undefined && usual < 1) notes.push(`${key} is ${usual}, the default of the joint limits file`);
  const scale = expectSize(options[key] ?? usual, key);
  if (scale > 1) throw new InputError(`${key} is a share of the limit, so it must be 1 or less, got ${scale}`);
  return limits.map((limit) => scale * (limit === Infinity ? ASSUMED_LIMIT : limit));
}

/** A joint is also held back by those that mimic it. */
export function limitInModel(kind: Rate, { joints }: RobotModel, name: string): number {
  const moved = joints.filter((joint) => (joint.mimic?.joint ?? joint.name) === name);
  return Math.min(...moved.map((joint) => (joint[kind] ?? Infinity) / Math.abs(joint.mimic?.multiplier ?? 1)));
}

function readJointLimit(
  given: JointLimit | undefined,
  what: string,
  model: RobotModel,
  names: readonly string[],
): number[] {
  if (given === undefined) return names.map(() => Infinity);
  if (typeof given !== "object" || given === null) return names.map(() => expectSize(given, what));
  if (isList(given)) {
    if (given.length === names.length) return names.map((name, i) => expectSize(given[i], `${what}: ${name}`));
    throw new InputError(
      `${what} needs a number for each of ${listNames(names)}, got ${show(given)}${commaHint(given, 1)}`,
    );
  }
  const known = new Set([...names, ...model.joints.filter(isActive).map(({ name }) => name)]);
  const values = new Map(Object.entries(given));
  for (const [name, value] of values) {
    if (!known.has(name)) throw new InputError(`${what}: ${unknownName("joint", name, known)}`);
    expectSize(value, `${what}: ${name}`);
  }
  return names.map((name) => values.get(name) ?? Infinity);
}
