import { expectCount, expectKeys, expectNonNegative, expectSize } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import type { PlacedShape } from "../../geometry/shape.ts";
import { frameAlong, identity, translation } from "../../math/transform.ts";
import type { JointModel, NamePair, Tree } from "../model.ts";

/** An elastic strip that is straight at rest, and bends in one plane. */
export interface Strip {
  readonly length: number;
  /** In the plane in which it bends. 0 by default. */
  readonly thickness?: number;
  /** Square to that plane. Only in space, where a strip without one is a round rod. */
  readonly width?: number;
  /** Against bending: Young's modulus times the second moment of area, in N m². 1 by default. */
  readonly stiffness?: number;
  /** How many straight pieces stand for it, 24 by default. */
  readonly segments?: number;
}

export type FullStrip = Required<Omit<Strip, "width">> & Pick<Strip, "width">;

export const STRIP_KEYS = ["length", "thickness", "width", "stiffness", "segments"];

/** In radians. Straight pieces are a poor likeness of a sharper bend. */
export const MOST_BEND = 1;
const MOST_SEGMENTS = 100;
/** As a share of the length: a gap that rounding cannot close. */
const CLEAR = 1e-6;

export function expectStrip(strip: Strip): FullStrip {
  expectKeys(strip, STRIP_KEYS, "strip");
  const { thickness = 0, width, stiffness = 1, segments = 24 } = strip;
  const length = expectSize(strip.length, "strip: length");
  if (expectCount(segments, "strip: segments", 4) > MOST_SEGMENTS)
    throw new InputError(`strip: segments must be ${MOST_SEGMENTS} or fewer, got ${segments}`);
  if (expectNonNegative(thickness, "strip: thickness") > length / 4)
    throw new InputError(
      `strip: a thickness of ${thickness} is too much for a length of ${length}; it may be a quarter of that`,
    );
  if (width !== undefined) expectSize(width, "strip: width");
  return { length, thickness, width, stiffness: expectSize(stiffness, "strip: stiffness"), segments };
}

/** A chain from the first grip to the second. Its body is all that lies within half the thickness of its middle line. */
export function stripTree({ length, thickness, width, segments }: FullStrip): Tree {
  const [piece, radius] = [length / segments, thickness / 2];
  const shapesOf = (segment: number): PlacedShape[] => {
    if (width === undefined)
      return [{ shape: { type: "capsule", radius, length: piece }, pose: frameAlong([1, 0, 0], [piece / 2, 0, 0]) }];
    const rims = radius === 0 ? [] : segment === 0 ? [0, piece] : [piece];
    return [
      { shape: { type: "box", size: [piece, thickness, width] }, pose: translation([piece / 2, 0, 0]) },
      ...rims.map(
        (x): PlacedShape => ({ shape: { type: "cylinder", radius, length: width }, pose: translation([x, 0, 0]) }),
      ),
    ];
  };
  const pieces = Array.from({ length: segments }, (_, k) => ({ name: segmentName(k), shapes: shapesOf(k) }));
  const joints = Array.from({ length: segments + 1 }, (_, k): JointModel => {
    const origin = k === 0 ? identity() : translation([piece, 0, 0]);
    return {
      name: `bend${k}`,
      type: "revolute",
      parent: k,
      origin,
      axis: [0, 0, 1],
      lower: -MOST_BEND,
      upper: MOST_BEND,
    };
  });
  return { name: "strip", links: [{ name: "grip1", shapes: [] }, ...pieces, { name: "grip2", shapes: [] }], joints };
}

/**
 * How many segments apart two must be for a test of whether they touch. With less of the strip between them than twice
 * its thickness, they overlap even where it is hardly bent. Farther ones cannot meet until the energy is enough to turn
 * the strip back: over a share s of its length it turns by at most √(2 E s), with E as for length 1 and stiffness 1.
 */
export function leastTestedApart({ length, thickness, segments }: FullStrip, energy: number): number {
  for (let apart = 2; apart < segments; apart++) {
    const between = ((apart - 1) * length) / segments;
    const turn = Math.min(Math.PI, Math.sqrt((2 * energy * apart) / segments));
    if (between > 2 * thickness && between * Math.cos(turn / 2) <= thickness + CLEAR * length) return apart;
  }
  return segments;
}

export function segmentsNearerThan(apart: number, segments: number): NamePair[] {
  const pairs: NamePair[] = [];
  for (let a = 0; a < segments; a++)
    for (let b = a + 1; b < Math.min(segments, a + apart); b++) pairs.push([segmentName(a), segmentName(b)]);
  return pairs;
}

function segmentName(index: number): string {
  return `segment${index + 1}`;
}
