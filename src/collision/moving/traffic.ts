import type { Shape } from "../../geometry/shape.ts";
import { wrapAngle } from "../../math/scalar.ts";
import type { FlatShape } from "../../robots/vehicles/vehicle.ts";
import type { State } from "../../spaces/space.ts";
import { Outline } from "../plane/outline.ts";
import type { World } from "../world.ts";
import { keyframeAt, nextKeyframe, type Trajectory } from "./trajectory.ts";

/** The robot comes too near to a moving obstacle. */
export interface Encounter {
  readonly name: string;
  readonly time: number;
  /** A guess at how much later the same motion is worth another try. Infinity if it never is. */
  readonly delay: number;
}

interface Mover {
  readonly name: string;
  readonly outline: Outline;
  readonly trajectory: Trajectory;
}

/** A motion that needs more tests than this against one obstacle creeps along it, and counts as touching it. */
const MOST_TESTS = 1e6;
/** A delay lets an obstacle move by this share of its own and the robot's size. */
const DELAY = 1 / 8;
/** But no stretch between keyframes is tried more often than this. */
const MOST_DELAYS = 200;

/**
 * A flat robot among a world's moving obstacles. Its states are x, y and perhaps a heading. Motions are proven by
 * conservative advancement: two shapes that are some way apart cannot meet before their relative speed has covered it.
 */
export class Traffic {
  /** From this time on, nothing moves. */
  readonly end: number;
  readonly robot: Outline;
  /** The least size of the robot and an obstacle together. */
  readonly size: number;
  private readonly movers: readonly Mover[];
  private readonly padding: number;

  constructor(robot: Shape, { obstacles, allowed, padding }: World) {
    const touchable = allowed.filter((pair) => pair.includes("robot")).flat();
    this.movers = obstacles.flatMap(({ name, shape, trajectory }, i) => {
      if (!trajectory || (name !== undefined && name !== "robot" && touchable.includes(name))) return [];
      return { name: name ?? `obstacle ${i + 1}`, outline: new Outline(flatShapeOf(shape)), trajectory };
    });
    this.robot = new Outline(flatShapeOf(robot));
    this.padding = padding;
    this.end = Math.max(0, ...this.movers.map(({ trajectory }) => trajectory[trajectory.length - 1][0]));
    this.size = this.robot.spread + Math.min(...this.movers.map(({ outline }) => outline.spread));
  }

  /**
   * The first encounter of a straight motion at constant speed, turning the short way. With none, the robot is proven to
   * keep half of `keep` from every moving obstacle. Precondition: if the motion takes no time, `to` is `from`.
   */
  encounter(from: State, departure: number, to: State, arrival: number, keep: number): Encounter | undefined {
    const span = arrival - departure || 1;
    const turn = from.length > 2 ? wrapAngle(to[2] - from[2]) : 0;
    const velocity = [(to[0] - from[0]) / span, (to[1] - from[1]) / span, turn / span];
    let first: Encounter | undefined;
    for (const mover of this.movers)
      first = this.meet(mover, from, velocity, departure, first?.time ?? arrival, keep) ?? first;
    return first;
  }

  private meet(
    { name, outline, trajectory }: Mover,
    from: State,
    [vx, vy, turnRate]: readonly number[],
    departure: number,
    arrival: number,
    keep: number,
  ): Encounter | undefined {
    const { robot, padding } = this;
    const around = robot.lever + robot.radius + outline.lever + outline.radius;
    let time = departure;
    for (let next = nextKeyframe(trajectory, time), tests = 0; ; next++) {
      const [since, x, y, angle] = keyframeAt(trajectory, time);
      const [until, endX, endY, endAngle] = trajectory[next] ?? [Infinity, x, y, angle];
      const [ux, uy, spin] = [
        (endX - x) / (until - since),
        (endY - y) / (until - since),
        (endAngle - angle) / (until - since),
      ];
      const closing = Math.hypot(ux - vx, uy - vy) + Math.abs(spin) * outline.lever + Math.abs(turnRate) * robot.lever;
      const last = Math.min(until, arrival);
      for (;;) {
        const dx = x - from[0] + ux * (time - since) - vx * (time - departure);
        const dy = y - from[1] + uy * (time - since) - vy * (time - departure);
        let gap = Math.sqrt(dx * dx + dy * dy) - around - padding;
        if (gap < around + keep) {
          const heading = (from[2] ?? 0) + turnRate * (time - departure);
          const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
          const turned = angle + spin * (time - since) - heading;
          gap = robot.gapToOutline(outline, cos * dx + sin * dy, cos * dy - sin * dx, turned) - padding;
        }
        if (!(gap > keep) || tests++ > MOST_TESTS) {
          const speed = Math.hypot(ux, uy) + Math.abs(spin) * outline.lever;
          const brief = Math.max(
            (DELAY * (robot.spread + outline.spread)) / speed,
            (until - (trajectory[next - 1]?.[0] ?? 0)) / MOST_DELAYS,
          );
          return { name, time, delay: Math.min(brief, until - time + 1e-3) };
        }
        if (time >= last) break;
        time = Math.min(last, time + (gap - keep / 2) / closing);
      }
      if (time >= arrival) return undefined;
    }
  }
}

/** Of a polygon or a circle. */
function flatShapeOf(shape: Shape): FlatShape {
  if (shape.type === "mesh" && shape.rings) return { rings: shape.rings, radius: 0 };
  return { rings: [[[0, 0]]], radius: shape.type === "sphere" ? shape.radius : 0 };
}
