import { expectKeys, expectNumber, expectNumbers, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { brief } from "../../math/scalar.ts";
import { arcBends, type Bends, bendingEnergy } from "../../robots/strips/elastica.ts";
import { bulgeOf, restingShapes } from "../../robots/strips/least-energy.ts";
import { expectStrip, type FullStrip, MOST_BEND, type Strip } from "../../robots/strips/strip.ts";
import type { StripHold } from "./strip-problem.ts";

export const SHAPE_KEYS = ["bend", "end", "bulge"];

/** A strip at rest, seen from its first grip. */
export interface StripShape {
  /** x, y of each joint, from the first grip to the second. */
  readonly points: number[][];
  /** The angle at each, as a waypoint has them. */
  readonly bends: number[];
  /** In joules. */
  readonly energy: number;
}

/** The shape in which a strip rests between two grips. */
export function stripShape(given: Strip, hold: Omit<StripHold, "pose">): StripShape {
  const strip = expectStrip(given);
  expectKeys(hold, SHAPE_KEYS, "the hold");
  const bends = bendsOf(strip, hold, "the hold");
  return { points: pointsOf(strip, bends), bends: [...bends], energy: joulesOf(strip, bends) };
}

export function joulesOf({ stiffness, length }: FullStrip, bends: Bends): number {
  return (stiffness / length) * bendingEnergy(bends);
}

/** Seen from the first grip. */
export function pointsOf({ length, segments }: FullStrip, bends: Bends): number[][] {
  const points = [[0, 0]];
  for (let k = 0, heading = bends[0]; k < segments; heading += bends[++k])
    points.push([
      points[k][0] + (length / segments) * Math.cos(heading),
      points[k][1] + (length / segments) * Math.sin(heading),
    ]);
  return points;
}

export function bendsOf(
  { length, segments }: FullStrip,
  { bend, end, bulge }: Omit<StripHold, "pose">,
  what: string,
): Bends {
  if (end === undefined) {
    if (bulge !== undefined) throw new InputError(`${what}: bulge goes with end`);
    return arcBends(expectNumber(bend ?? 0, `${what}: bend`), segments);
  }
  if (bend !== undefined) throw new InputError(`${what}: give bend or end, not both`);
  if (bulge !== undefined && bulge !== "left" && bulge !== "right")
    throw new InputError(`${what}: bulge must be "left" or "right", got ${show(bulge)}`);
  const [x, y, angle] = expectNumbers(end, 3, `${what}: end`);
  const apart = Math.hypot(x, y);
  if (apart > length)
    throw new InputError(`${what}: the grips are ${brief(apart)} apart, and the strip is only ${length} long`);
  const side = bulge === undefined ? 0 : bulge === "left" ? 1 : -1;
  const shape = restingShapes([x / length, y / length, angle], segments).find((bends) => side * bulgeOf(bends) >= 0);
  if (shape?.some((angle) => Math.abs(angle) > MOST_BEND))
    throw new InputError(`${what}: between these grips the strip bends too sharply for ${segments} segments; use more`);
  if (shape) return shape;
  const cause = bulge ? `bulges to the ${bulge}` : "fits; it may be pulled too taut";
  throw new InputError(`${what}: no stable shape was found between these grips that ${cause}`);
}
