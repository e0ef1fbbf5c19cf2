import { expectKeys, expectNonNegative, expectNumbers, expectSize, isList } from "../../errors/expect.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import type { Pose2, Scan } from "./scan.ts";

/** What all controllers take. */
export interface ControllerOptions {
  /** Of the disc that holds the robot, about the point that it turns on. */
  readonly radius: number;
  /** The gap to keep from every point of the scan, 0.05 by default. It must cover noise, and corners between beams. */
  readonly margin?: number;
  /** Seconds between two steps, 0.1 by default. */
  readonly period?: number;
  /** 0.5 by default. */
  readonly maxSpeed?: number;
  /** 1.5 by default. */
  readonly maxTurnRate?: number;
  /** How near the goal counts as there, 0.1 by default. */
  readonly tolerance?: number;
  /** The scanner's x, y and heading on the robot. By default it is at the centre, and looks ahead. */
  readonly sensorPose?: ArrayLike<number>;
}

/** What a controller is told at each step. */
export interface Observation {
  /** The robot's x, y and heading, in the frame of the goal. */
  readonly pose: ArrayLike<number>;
  readonly scan: Scan;
}

/** Velocities in the robot's own frame, to hold for one period. */
export interface VelocityCommand {
  /** `"stuck"`: there is no way on that the controller can see. */
  readonly status: "moving" | "arrived" | "stuck";
  /** Forward. */
  readonly speed: number;
  /** To the left. Always 0 for a unicycle. */
  readonly lateralSpeed: number;
  /** Counter-clockwise. */
  readonly turnRate: number;
}

export type Settings = Required<Omit<ControllerOptions, "sensorPose">> & { readonly sensorPose: Pose2 };

const USUAL = { margin: 0.05, period: 0.1, maxSpeed: 0.5, maxTurnRate: 1.5, tolerance: 0.1 };

/** Checks the options that all controllers take, and fills in their defaults. `others` are the further keys. */
export function readSettings(options: ControllerOptions, others: readonly string[]): Settings {
  expectKeys(options, ["radius", "sensorPose", ...Object.keys(USUAL), ...others], "the controller's options");
  return {
    ...readPositives(options, USUAL),
    radius: expectNonNegative(options.radius, "radius"),
    sensorPose: expectNumbers(options.sensorPose ?? [0, 0, 0], 3, "sensorPose"),
  };
}

/** For each key of `usual`, a finite number above 0. */
export function readPositives<Name extends string>(
  options: Partial<Record<NoInfer<Name>, number>>,
  usual: Record<Name, number>,
): Record<Name, number> {
  const read = (name: Name): number => expectSize(options[name] ?? usual[name], name);
  return Object.fromEntries(Object.keys(usual).map((name) => [name, read(name as Name)])) as Record<Name, number>;
}

/** A place as [x, y]. A heading may follow, and is passed over. */
export function readPlace(value: unknown, what: string): Vec2 {
  const [x, y] = expectNumbers(value, isList(value) && value.length === 3 ? 3 : 2, what);
  return [x, y];
}

/** Carries points between the robot's frame and that of the goal. */
export class Placement {
  readonly position: Vec2;
  private readonly cos: number;
  private readonly sin: number;

  constructor(pose: unknown) {
    const [x, y, heading] = expectNumbers(pose, 3, "pose");
    this.position = [x, y];
    this.cos = Math.cos(heading);
    this.sin = Math.sin(heading);
  }

  toWorld(x: number, y: number): Vec2 {
    const { position, cos, sin } = this;
    return [position[0] + cos * x - sin * y, position[1] + sin * x + cos * y];
  }

  toRobot(point: Vec2): Vec2 {
    const { position, cos, sin } = this;
    const x = point[0] - position[0];
    const y = point[1] - position[1];
    return [cos * x + sin * y, cos * y - sin * x];
  }
}
