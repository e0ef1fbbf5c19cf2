import {
  expectCount,
  expectFlag,
  expectFunction,
  expectKeys,
  expectNonNegative,
  expectNumber,
  expectSize,
  show,
} from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { Random } from "../../math/random.ts";
import { brief, TURN } from "../../math/scalar.ts";
import { expectState } from "../../robots/configuration.ts";
import { CoordinateSpace, type Axis as SpaceAxis } from "../../spaces/coordinate-space.ts";
import { digestOf } from "../../spaces/digest.ts";
import { estimateExtent } from "../../spaces/extent.ts";
import type { Space, State } from "../../spaces/space.ts";
import { toList } from "../../spaces/space.ts";
import type { NearestNeighbours } from "../../structures/nearest-neighbours.ts";
import { VantageTree } from "../../structures/vantage-tree.ts";
import { expectAtOnce } from "./custom-callbacks.ts";
import type { Axis, CustomSetup, CustomSpace } from "./custom-problem.ts";

/** A turn may be written as 6.28 or as -3.14 to 3.14. */
const TURN_TOLERANCE = 0.01;
const BELOW_ONE = 1 - 2 ** -53;

/** Checks what a user gave as a space. */
export function readSpace(given: CustomSetup["space"]): { readonly names: string[]; readonly space: Space } {
  if (Array.isArray(given) && given.length > 0) {
    const axes = given.map((axis, i) => readAxis(axis, `axis ${i + 1} of the space`));
    return { names: readNames(given.map(({ name }) => name)), space: new CoordinateSpace(axes) };
  }
  if (typeof given !== "object" || given === null || !("dimension" in given || "sample" in given)) {
    throw new InputError(
      `space must be a list of axes such as {lower, upper}, or have dimension, sample, distance and interpolate; got ${show(given)}`,
    );
  }
  const own = given as CustomSpace;
  const dimension = expectCount(own.dimension, "space.dimension", 1);
  for (const key of ["sample", "distance", "interpolate"] as const) expectFunction(own[key], `space.${key}`);
  const listed = own.names ?? Array.from({ length: dimension }, () => undefined);
  if (!Array.isArray(listed) || listed.length !== dimension)
    throw new InputError(`space.names must be a list of ${dimension} names, got ${show(listed)}`);
  const names = readNames(listed);
  return { names, space: new AdaptedSpace(own, names) };
}

function readNames(given: readonly unknown[]): string[] {
  const names = given.map((name, i) => name ?? `q${i + 1}`);
  return names.map((name, i) => {
    if (typeof name === "string" && names.indexOf(name) === i) return name;
    throw new InputError(`coordinate ${i + 1} of the space needs a name of its own, got ${show(name)}`);
  });
}

function readAxis(axis: Axis, what: string): SpaceAxis {
  expectKeys(axis, ["name", "lower", "upper", "wraps", "weight"], what);
  const { wraps = false } = axis;
  expectFlag(wraps, `${what}: wraps`);
  const weight = expectSize(axis.weight ?? 1, `${what}: weight`);
  if (wraps && axis.lower === undefined && axis.upper === undefined)
    return { lower: -Math.PI, upper: Math.PI, weight, wraps };
  const lower = expectNumber(axis.lower, `${what}: lower`);
  const upper = expectNumber(axis.upper, `${what}: upper`);
  if (lower > upper) throw new InputError(`${what}: the lower limit ${lower} is above the upper limit ${upper}`);
  if (wraps && Math.abs(upper - lower - TURN) > TURN_TOLERANCE) {
    throw new InputError(
      `${what} wraps, so it is an angle in radians and its limits must lie 2π apart, not ${brief(upper - lower)}`,
    );
  }
  return { lower, upper: wraps ? lower + TURN : upper, weight, wraps };
}

/** All that planners ask of a space, from a user's three functions. Every state that it makes comes from one of them. */
class AdaptedSpace implements Space {
  readonly dimension: number;
  readonly degrees: number;
  readonly extent: number;

  constructor(
    private readonly own: CustomSpace,
    private readonly names: readonly string[],
  ) {
    this.dimension = names.length;
    const random = new Random(0);
    let draws = 0;
    this.draw(() => {
      draws++;
      return random.next();
    }, this.newState());
    if (draws === 0)
      throw new InputError("space.sample must draw from the function that it is given, so that a seed repeats a run");
    this.degrees = Math.min(draws, this.dimension);
    this.extent = estimateExtent(this);
    if (this.extent === 0) throw new InputError("space.distance is 0 between all the states that space.sample gives");
  }

  newState(): State {
    return new Float64Array(this.dimension);
  }

  sample(random: Random, out: State): void {
    this.draw(() => random.next(), out);
  }

  /** The point's numbers stand in for the first random numbers. Any further ones follow from them. */
  fromUnit(point: ArrayLike<number>, out: State): void {
    const further = new Random(digestOf(point));
    let used = 0;
    this.draw(() => (used < this.degrees ? Math.min(point[used++], BELOW_ONE) : further.next()), out);
  }

  /** Heads for a state that the step's direction picks. Directions spread evenly give states that are spread evenly. */
  offset(state: State, step: ArrayLike<number>, out: State): boolean {
    const values = Array.from(step);
    const length = Math.hypot(...values);
    if (length === 0) {
      out.set(state);
      return true;
    }
    const depth = new Random(digestOf(step)).next() ** (1 / this.degrees) / Math.max(...values.map(Math.abs));
    const target = this.newState();
    this.fromUnit(
      values.map((value) => (1 + depth * value) / 2),
      target,
    );
    const room = this.distance(state, target);
    this.interpolate(state, target, Math.min(1, length / room), out);
    return length <= room;
  }

  distance(a: State, b: State): number {
    return this.between(toList(a), toList(b));
  }

  interpolate(a: State, b: State, t: number, out: State): void {
    this.take(this.own.interpolate(toList(a), toList(b), t), "space.interpolate", out);
  }

  /** The numbers of a state may depend on each other, as on a sphere. */
  copyPart(): boolean {
    return false;
  }

  newIndex(): NearestNeighbours {
    return new VantageTree(this.dimension, { keyOf: toList, between: (a, b) => this.between(a.slice(), b.slice()) });
  }

  private between(a: number[], b: number[]): number {
    return expectNonNegative(expectAtOnce(this.own.distance(a, b), "space.distance"), "what space.distance returns");
  }

  private draw(random: () => number, out: State): void {
    this.take(this.own.sample(random), "space.sample", out);
  }

  private take(returned: unknown, callback: string, out: State): void {
    out.set(expectState(expectAtOnce(returned, callback), this.names, `what ${callback} returns`));
  }
}
