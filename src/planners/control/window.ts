import type { Vec2 } from "../../geometry/polygon.ts";
import { clamp, wrapAngle } from "../../math/scalar.ts";
import { freeArc, within } from "./arcs.ts";
import type { Settings } from "./controller.ts";

/** Forward, and counter-clockwise. */
export interface Velocity {
  readonly speed: number;
  readonly turnRate: number;
}

export interface Limits extends Settings {
  readonly maxAcceleration: number;
  readonly maxTurnAcceleration: number;
}

/** What a velocity is chosen by, in the robot's frame. */
interface Situation {
  /** x and y of each. */
  readonly points: readonly number[];
  /** Where to head. */
  readonly aim: Vec2;
  /** The robot must be able to stop within this distance, whatever the points. */
  readonly room: number;
}

const [SPEEDS, TURN_RATES] = [5, 11];
/** Of the three terms of the objective, each of which is at most 1. */
const [HEADING, CLEARANCE, SPEED] = [1, 0.1, 0.25];

/** The hardest braking that keeps the robot on its arc. */
export function brake(velocity: Velocity, limits: Limits): Velocity {
  const share = Math.max(0, 1 - limits.period / stoppingTime(velocity, limits));
  if (share === 0) return { speed: 0, turnRate: 0 };
  return { speed: share * velocity.speed, turnRate: share * velocity.turnRate };
}

/** The best velocity that one period can reach, and after which the robot can still stop on its arc, short of any point. */
export function chooseVelocity(current: Velocity, { points, aim, room }: Situation, limits: Limits): Velocity {
  const { period, maxSpeed, maxTurnRate, radius, margin } = limits;
  const toAim = Math.hypot(...aim);
  const { maxAcceleration, maxTurnAcceleration } = limits;
  const speeds = windowOf(current.speed, maxAcceleration * period, 0, maxSpeed, SPEEDS);
  const turnRates = windowOf(current.turnRate, maxTurnAcceleration * period, -maxTurnRate, maxTurnRate, TURN_RATES);
  const hardest = { speed: Math.max(0, ...speeds), turnRate: Math.max(0, ...turnRates.map(Math.abs)) };
  const near = within(points, radius + margin + Math.max(toAim, hardest.speed * travelTime(hardest, limits)));
  // Speed is a merit only while the aim lies within 45° of the heading.
  const facing = Math.cos(Math.min(Math.PI, 2 * Math.abs(Math.atan2(aim[1], aim[0]))));

  const merit = (velocity: Velocity): number => {
    const { speed, turnRate } = velocity;
    const time = travelTime(velocity, limits);
    const needed = speed * time;
    const free = speed > 0 ? freeArc(near, radius + margin, turnRate / speed, Math.max(needed, toAim)) : 0;
    if (needed > Math.min(free, room)) return -Infinity;
    const [x, y] = arcEnd(speed * period, turnRate * period);
    const error = Math.abs(wrapAngle(Math.atan2(aim[1] - y, aim[0] - x) - turnRate * time));
    const progress = (facing * speed) / maxSpeed;
    return HEADING * (1 - error / Math.PI) + (SPEED + CLEARANCE * Math.min(1, free / toAim)) * progress;
  };

  // The last choice left room for this one, so it stands if nothing else is safe.
  let best = brake(current, limits);
  let most = -Infinity;
  for (const speed of speeds) {
    for (const turnRate of turnRates) {
      const value = merit({ speed, turnRate });
      if (value > most) [best, most] = [{ speed, turnRate }, value];
    }
  }
  return best;
}

/** One period of a velocity, and then braking, go no farther than that velocity does in this time. */
function travelTime(velocity: Velocity, limits: Limits): number {
  return limits.period + stoppingTime(velocity, limits) / 2;
}

function stoppingTime({ speed, turnRate }: Velocity, limits: Limits): number {
  return Math.max(Math.abs(speed) / limits.maxAcceleration, Math.abs(turnRate) / limits.maxTurnAcceleration);
}

/** Even steps across what is within both `change` of the value and the limits, and 0 if it is among that. */
function windowOf(value: number, change: number, least: number, most: number, count: number): number[] {
  const [low, high] = [Math.max(least, value - change), Math.min(most, value + change)];
  if (low > high) return [];
  const steps = Array.from({ length: count }, (_, i) => clamp(low + ((high - low) * i) / (count - 1), low, high));
  return low < 0 && high > 0 ? [0, ...steps] : steps;
}

/** Where an arc of this length ends, that starts along x and turns by this angle. */
function arcEnd(length: number, angle: number): Vec2 {
  const chord = angle === 0 ? length : (2 * length * Math.sin(angle / 2)) / angle;
  return [chord * Math.cos(angle / 2), chord * Math.sin(angle / 2)];
}
