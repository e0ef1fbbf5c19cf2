import {
  expectKeys,
  expectNonNegative,
  expectNumber,
  expectNumbers,
  expectObject,
  expectSize,
  isList,
  show,
} from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import { expectRing, fillPolygon } from "../../geometry/polygon.ts";
import type { CarModel } from "../model.ts";
import { type Coordinate, type Dynamics, HEADING } from "./dynamics.ts";
import { type CustomModel, ownDynamics } from "./own-dynamics.ts";
import { pointMass } from "./point-mass.ts";
import { quadrotor } from "./quadrotor.ts";
import { type FlatShape, hasPosition, type Trailer, type Vehicle } from "./vehicle.ts";
import { BY_CURVATURE, type Drive, differentialDrive, steeredDrive, UNICYCLE, wheeled } from "./wheeled.ts";

/** An outline with x ahead and y to the left, or a disc. With neither, a point. */
interface Footprint {
  readonly polygon?: readonly ArrayLike<number>[];
  readonly radius?: number;
}

/** Its footprint has its origin in the middle of its axle. */
interface TrailerDescription extends Footprint {
  /** From the hitch to its axle. */
  readonly length: number;
  /** How far the hitch is behind the axle ahead, 0 by default. */
  readonly hitch?: number;
  /** The most that the hitch may bend, π/3 by default. */
  readonly maxAngle?: number;
}

/** A robot that moves by its equations of motion. Each model takes only some of the keys. */
export interface VehicleDescription extends Footprint {
  readonly type: "vehicle";
  readonly model: "unicycle" | "differential-drive" | "car" | "integrator" | "quadrotor" | CustomModel;
  /** With 2, the controls are the rates of those of order 1. */
  readonly order?: 1 | 2;
  /** By name: the least and the greatest value, or one number for both directions. */
  readonly limits?: Readonly<Record<string, number | ArrayLike<number>>>;
  readonly track?: number;
  readonly wheelbase?: number;
  readonly trailers?: readonly TrailerDescription[];
  readonly mass?: number;
  readonly inertia?: number;
  readonly arm?: number;
  readonly gravity?: number;
}

interface Model {
  readonly keys: readonly string[];
  /** The names of the limits of order 1, and of those that order 2 adds. */
  readonly limits: readonly [readonly string[], (readonly string[])?];
  build(given: VehicleDescription, limit: (name: string, as?: string) => Coordinate, trailers: Trailer[]): Dynamics;
}

const MODELS: Readonly<Record<string, Model>> = {
  unicycle: onWheels([], ["speed", "turnRate"], ["acceleration", "turnAcceleration"], () => UNICYCLE),
  "differential-drive": {
    keys: ["order", "trailers", "track"],
    limits: [["wheelSpeed"], ["wheelAcceleration"]],
    build({ order, track }, limit, trailers) {
      const both = (what: string): Coordinate[] => ["left", "right"].map((side) => limit(`wheel${what}`, side + what));
      const rates = order === 2 ? both("Acceleration") : undefined;
      return wheeled(differentialDrive(expectSize(track, "track")), both("Speed"), rates, trailers);
    },
  },
  car: onWheels(["wheelbase"], ["speed", "steering"], ["acceleration", "steeringRate"], ({ wheelbase }, [, wheel]) => {
    if (Math.max(-wheel.lower, wheel.upper) >= 1.5)
      throw new InputError("limits: steering is in radians, and must stay below 1.5");
    return steeredDrive(expectSize(wheelbase, "wheelbase"));
  }),
  integrator: {
    keys: ["order"],
    limits: [["speed"], ["acceleration"]],
    build: ({ order }, limit) =>
      pointMass(
        [limit("speed", "vx"), limit("speed", "vy")],
        order === 2 ? [limit("acceleration", "ax"), limit("acceleration", "ay")] : undefined,
      ),
  },
  quadrotor: {
    keys: ["mass", "inertia", "arm", "gravity"],
    limits: [["thrust", "speed", "turnRate"]],
    build(given, limit) {
      const [mass, inertia, arm] = (["mass", "inertia", "arm"] as const).map((key) => expectSize(given[key], key));
      const thrusts = ["leftThrust", "rightThrust"].map((name) => limit("thrust", name));
      return quadrotor(
        { mass, inertia, arm, gravity: expectNonNegative(given.gravity ?? 9.81, "gravity") },
        [limit("speed", "vx"), limit("speed", "vy"), limit("turnRate")],
        // A rotor does not pull unless its limits say so.
        isList(given.limits?.thrust) ? thrusts : thrusts.map((thrust) => ({ ...thrust, lower: 0 })),
      );
    },
  },
};

const SHARED_KEYS = ["model", "polygon", "radius"];
export const VEHICLE_KEYS = [
  ...new Set([...SHARED_KEYS, "limits", ...Object.values(MODELS).flatMap(({ keys }) => keys)]),
];
export const TRAILER_KEYS = ["length", "hitch", "maxAngle", "polygon", "radius"];

function onWheels(
  keys: readonly string[],
  inputNames: readonly string[],
  rateNames: readonly string[],
  driveOf: (given: VehicleDescription, inputs: readonly Coordinate[]) => Drive,
): Model {
  return {
    keys: ["order", "trailers", ...keys],
    limits: [inputNames, rateNames],
    build(given, limit, trailers) {
      const inputs = inputNames.map((name) => limit(name));
      const rates = given.order === 2 ? rateNames.map((name) => limit(name)) : undefined;
      return wheeled(driveOf(given, inputs), inputs, rates, trailers);
    },
  };
}

export function describedVehicle(given: VehicleDescription): Vehicle {
  if (typeof given.model === "object" && given.model !== null) return ownVehicle(given, given.model);
  if (!Object.hasOwn(MODELS, given.model))
    throw new InputError(`model: ${unknownName("model", String(given.model), Object.keys(MODELS))}`);
  const model = MODELS[given.model];
  expectKeys(given, ["type", ...SHARED_KEYS, "limits", ...model.keys], `the ${given.model} model`);
  const { order = 1, limits = {}, trailers: towed = [] } = given;
  if (order !== 1 && order !== 2) throw new InputError(`order must be 1 or 2, got ${show(order)}`);
  const [basic, added = []] = model.limits;
  expectObject(limits, "limits");
  const early = order === 1 && added.find((name) => name in limits);
  if (early) throw new InputError(`limits: ${early} needs order: 2`);
  expectKeys(limits, [...basic, ...added], "limits");
  if (!Array.isArray(towed)) throw new InputError(`trailers must be a list, got ${show(towed)}`);
  const trailers = towed.map(readTrailer);
  const dynamics = model.build(given, (name, as = name) => readLimit(limits[name], name, as), trailers);
  const bodies = [footprintOf(given, ""), ...towed.map((one, i) => footprintOf(one, `trailers: trailer ${i + 1}: `))];
  return {
    dynamics,
    bodies,
    turns: dynamics.state[HEADING]?.wraps === true,
    trailers,
    description: structuredClone(given),
  };
}

function ownVehicle(given: VehicleDescription, model: CustomModel): Vehicle {
  expectKeys(given, ["type", ...SHARED_KEYS], "a vehicle with its own model");
  const dynamics = ownDynamics(model);
  const placed = hasPosition(dynamics);
  if (!placed && (given.polygon ?? given.radius) !== undefined)
    throw new InputError("a footprint needs a model whose state begins with x and y");
  const turns = placed && dynamics.state[HEADING]?.name === "heading";
  return { dynamics, bodies: placed ? [footprintOf(given, "")] : [], turns, trailers: [] };
}

function readLimit(given: unknown, key: string, name: string): Coordinate {
  const what = `limits: ${key}`;
  if (given === undefined) throw new InputError(`${what} is missing`);
  const [lower, upper] = isList(given) ? expectNumbers(given, 2, what) : [-expectSize(given, what), given as number];
  if (lower > upper) throw new InputError(`${what}: the lower limit ${lower} is above the upper limit ${upper}`);
  return { name, lower, upper };
}

function readTrailer(given: TrailerDescription, index: number): Trailer {
  const what = `trailers: trailer ${index + 1}`;
  expectKeys(given, TRAILER_KEYS, what);
  const maxAngle = expectSize(given.maxAngle ?? Math.PI / 3, `${what}: maxAngle`);
  if (maxAngle >= Math.PI) throw new InputError(`${what}: maxAngle is in radians, and must stay below π`);
  const hitch = expectNumber(given.hitch ?? 0, `${what}: hitch`);
  return { length: expectSize(given.length, `${what}: length`), hitch, maxAngle };
}

function footprintOf({ polygon, radius }: Footprint, prefix: string): FlatShape {
  if (polygon === undefined) return { rings: [[[0, 0]]], radius: expectNonNegative(radius ?? 0, `${prefix}radius`) };
  if (radius !== undefined) throw new InputError(`${prefix}give a radius or a polygon, not both`);
  const rings = [expectRing(polygon, `${prefix}polygon`)];
  // It refuses an outline that crosses itself.
  fillPolygon(rings, `${prefix}polygon`);
  return { rings, radius: 0 };
}

/** A car that has only a turning radius drives at up to 1 m/s. */
export function kinematicCar({ outline, turningRadius, reverse }: CarModel): Vehicle {
  const inputs = [
    { name: "speed", lower: reverse ? -1 : 0, upper: 1 },
    { name: "curvature", lower: -1 / turningRadius, upper: 1 / turningRadius },
  ];
  const dynamics = wheeled(BY_CURVATURE, inputs, undefined, []);
  return { dynamics, bodies: [{ rings: [outline], radius: 0 }], turns: true, trailers: [] };
}
