import Flatbush from "flatbush";
import type { Shape } from "../../geometry/shape.ts";
import type { FlatShape } from "../../robots/vehicles/vehicle.ts";
import type { State } from "../../spaces/space.ts";
import { Outline } from "../plane/outline.ts";
import type { World } from "../world.ts";
import { Passage, type Stretch } from "./passage.ts";
import { type Keyframe, type Keyframes, keyframeAt } from "./trajectory.ts";

/** In a moment, an obstacle moves by this share of its own and the robot's size. */
const MOMENT = 1 / 4;
/** But no stretch has more moments than this. */
const MOST_MOMENTS = 500;

/** A flat robot among a world's moving obstacles, from time 0 on. Its states are x, y and perhaps a heading. */
export class Traffic {
  readonly robot: Outline;
  /** The least size of the robot and an obstacle together. */
  readonly size: number;
  private readonly stretches: readonly Stretch[];
  private readonly boxes: Flatbush | undefined;
  private readonly padding: number;

  constructor(robot: Shape, { obstacles, allowed, padding }: World) {
    const touchable = allowed.filter((pair) => pair.includes("robot")).flat();
    this.robot = new Outline(flatShapeOf(robot));
    this.padding = padding;
    this.stretches = obstacles.flatMap(({ name, shape, trajectory }, i) => {
      if (!trajectory || (name !== undefined && name !== "robot" && touchable.includes(name))) return [];
      return this.stretchesOf(name ?? `obstacle ${i + 1}`, new Outline(flatShapeOf(shape)), trajectory);
    });
    this.boxes = this.stretches.length > 0 ? boxesOf(this.stretches) : undefined;
    this.size = this.stretches.reduce(
      (least, { outline }) => Math.min(least, this.robot.spread + outline.spread),
      Infinity,
    );
  }

  passage(from: State, to: State, keep: number): Passage {
    const [left, right] = [Math.min(from[0], to[0]) - keep, Math.max(from[0], to[0]) + keep];
    const [bottom, top] = [Math.min(from[1], to[1]) - keep, Math.max(from[1], to[1]) + keep];
    const near = this.boxes?.search(left, bottom, right, top).map((i) => this.stretches[i]) ?? [];
    return new Passage(this.robot, from, to, near, this.padding, keep);
  }

  private stretchesOf(name: string, outline: Outline, trajectory: Keyframes): Stretch[] {
    const { robot } = this;
    const reach = robot.lever + robot.radius + outline.lever + outline.radius + this.padding;
    const frames = [keyframeAt(trajectory, 0), ...trajectory.filter(([time]) => time > 0)];
    return frames.map(([since, ...pose], i) => {
      const [until, ...end]: Keyframe = frames[i + 1] ?? [Infinity, ...pose];
      const rates = pose.map((value, k) => (end[k] - value) / (until - since));
      const speed = Math.hypot(rates[0], rates[1]) + Math.abs(rates[2]) * outline.lever;
      const moment = Math.max((MOMENT * (robot.spread + outline.spread)) / speed, (until - since) / MOST_MOMENTS);
      return { name, outline, since, until, pose, rates, reach, moment };
    });
  }
}

/** Of all that each stretch can come near. */
function boxesOf(stretches: readonly Stretch[]): Flatbush {
  const boxes = new Flatbush(stretches.length);
  for (const { since, until, pose, rates, reach } of stretches) {
    const [x, y] = pose;
    const [endX, endY] = until < Infinity ? [0, 1].map((i) => pose[i] + rates[i] * (until - since)) : pose;
    boxes.add(
      Math.min(x, endX) - reach,
      Math.min(y, endY) - reach,
      Math.max(x, endX) + reach,
      Math.max(y, endY) + reach,
    );
  }
  boxes.finish();
  return boxes;
}

/** Of a polygon or a circle. */
function flatShapeOf(shape: Shape): FlatShape {
  if (shape.type === "mesh" && shape.rings) return { rings: shape.rings, radius: 0 };
  return { rings: [[[0, 0]]], radius: shape.type === "sphere" ? shape.radius : 0 };
}
