import { extentOf } from "../../../geometry/plane/extent.ts";
import { distanceBetween } from "../../../geometry/plane/predicates.ts";
import { sidesOfRing } from "../../../geometry/plane/segment-index.ts";
import type { Rings } from "../../../geometry/polygon.ts";
import type { Steps } from "../../../planning/search.ts";
import { type Cell, cellsOf, type Layout } from "./cells.ts";
import { type Ground, INSET } from "./ground.ts";
import { lanesOver, withoutSlivers } from "./lanes.ts";
import { roughen } from "./roughen.ts";
import { Frame, slice } from "./slices.ts";

/** What the choice of lanes depends on. */
export interface Field extends Ground {
  readonly width: number;
  /** The area that may be left out for the sake of a shorter path. */
  readonly spare: number;
}

/** In widths: a turn counts as this much driving, besides its own length. */
export const TURN_COST = 3;
/** Directions that are tried at even steps, and along the outline. */
const EVEN_ANGLES = 36;
const OUTLINE_ANGLES = 12;
/** So many directions go on to have their lanes shifted sideways, by these shares of the slack. */
const FINALISTS = 4;
const SHIFTS = [0, 1 / 3, 2 / 3, 1];
const MOST_KEPT = 8;

/** The most promising layouts, the best first. */
export function* findLayouts(field: Field, angle: number | undefined): Steps<Layout[]> {
  if (field.rest.length === 0)
    return [{ frame: new Frame([0, 0], angle ?? 0), ruling: { first: 0, step: 1, count: 0 }, cells: [] }];
  let angles = angle === undefined ? anglesFor(field.rest) : [angle];
  if (angles.length > FINALISTS) {
    const sketches = yield* rank({ ...field, rest: roughen(field.rest, field.width) }, angles, [0]);
    angles = sketches.slice(0, FINALISTS).map(({ frame }) => frame.angle);
  }
  return yield* rank(field, angles, field.passes.length > 0 ? SHIFTS : [0]);
}

function* rank(field: Field, angles: number[], shifts: number[]): Steps<Layout[]> {
  const best: { layout: Layout; cost: number }[] = [];
  for (const angle of angles) {
    const frame = new Frame(field.rest[0][0], angle);
    const rings = frame.fromWorld(field.rest);
    for (const shift of shifts) {
      const layout = layOut(field, frame, rings, shift);
      best.push({ layout, cost: layout.cells.reduce((sum, cell) => sum + roughCost(cell, field.width), 0) });
      best.sort((one, other) => one.cost - other.cost).splice(MOST_KEPT);
      yield;
    }
  }
  return best.map(({ layout }) => layout);
}

/** `rings` are those of the rest, in the frame. */
function layOut({ passes, width, spare }: Field, frame: Frame, rings: Rings, shift: number): Layout {
  const { min, max } = extentOf(rings);
  if (passes.length === 0) {
    // The outermost lanes must do the work of the passes, so they run along the two ends.
    const inset = Math.min(INSET * width, (max[1] - min[1]) / 4);
    const span = max[1] - min[1] - 2 * inset;
    const gaps = Math.ceil(span / width);
    const ruling = { first: min[1] + inset, step: span / gaps, count: gaps + 1 };
    return { frame, ruling, cells: cellsOf(slice(rings, ruling)) };
  }
  const span = max[1] - min[1] + INSET * width;
  const count = Math.ceil(span / width);
  const ruling = { first: min[1] + ((1 - INSET) * width) / 2 - shift * (count * width - span), step: width, count };
  return { frame, ruling, cells: cellsOf(withoutSlivers(lanesOver(rings, ruling), width, spare)) };
}

/** Its lanes and turns, and a guess at the way to the next cell. */
function roughCost({ lanes }: Cell, width: number): number {
  let cost = (lanes[0].right - lanes[0].left + lanes.length * width) / 4;
  for (const [i, { left, right }] of lanes.entries()) {
    const before = lanes[i - 1] ?? lanes[i];
    const turn = (Math.hypot(left - before.left, width) + Math.hypot(right - before.right, width)) / 2;
    cost += right - left + turn + TURN_COST * width;
  }
  return cost;
}

/** From 0 to π. Those in which most of the outline runs come first, so that they win a tie. */
function anglesFor(rings: Rings): number[] {
  const bins = new Map<number, { angle: number; longest: number; total: number }>();
  for (const { from, to } of rings.flatMap(sidesOfRing)) {
    const length = distanceBetween(from, to);
    const angle = (Math.atan2(to[1] - from[1], to[0] - from[0]) + Math.PI) % Math.PI;
    const degree = Math.round((180 * angle) / Math.PI) % 180;
    const bin = bins.get(degree) ?? { angle, longest: 0, total: 0 };
    bins.set(degree, { ...(length > bin.longest ? { angle, longest: length } : bin), total: bin.total + length });
  }
  const along = [...bins.values()].sort((one, other) => other.total - one.total).slice(0, OUTLINE_ANGLES);
  const even = Array.from({ length: EVEN_ANGLES }, (_, i) => Math.PI * (i / EVEN_ANGLES));
  return [...along.map(({ angle }) => angle), ...even]
    .map((angle) => even.find((other) => Math.abs(Math.sin(other - angle)) < 1e-9) ?? angle)
    .filter((angle, i, all) => all.indexOf(angle) === i);
}
