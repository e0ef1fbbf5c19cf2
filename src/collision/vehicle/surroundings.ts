import { nameOfBody, placeBodies, type Vehicle } from "../../robots/vehicles/vehicle.ts";
import type { State } from "../../spaces/space.ts";
import { SIDE, type Sides } from "../car/sides.ts";
import { touchesText } from "../contact-words.ts";
import { Outline, squaredGap } from "../plane/outline.ts";

/** The sides that matter to a body whose centre is in one square of the plane, nearest to its middle first. */
interface Patch {
  readonly sides: number[];
  readonly distances: number[];
}

/** So that a small robot in a large world takes steps of some length, in squares that are not too many. */
const MOST_SQUARES_ACROSS = 100;

/** The distance from a vehicle's bodies to the obstacles. States are seen from the origin of the sides. */
export class Surroundings {
  /** The most that a turn of one radian moves a point of a body about that body's origin. */
  readonly lever: number;
  /** Across the largest body. */
  readonly size: number;
  private readonly outlines: readonly Outline[];
  private readonly poses: Float64Array;
  /** The side of a square, and the greatest clearance that is told. */
  private readonly range: number;
  private readonly patches = new Map<number, Patch>();
  private nearestBody = 0;
  private nearestSide = 0;

  constructor(
    private readonly vehicle: Vehicle,
    private readonly sides: Sides,
  ) {
    const { min, max } = sides.bounds;
    this.outlines = vehicle.bodies.map((shape) => new Outline(shape));
    this.poses = new Float64Array(3 * this.outlines.length);
    this.lever = Math.max(...this.outlines.map(({ lever }) => lever));
    this.size = 2 * Math.max(...this.outlines.map(({ spread }) => spread));
    this.range = Math.max(this.size / 2, Math.hypot(max[0] - min[0], max[1] - min[1]) / MOST_SQUARES_ACROSS) || 1;
  }

  /** Less the padding. A large one is told too small. Precondition: no body lies wholly inside an obstacle. */
  clearance(state: State): number {
    const { poses, outlines, range } = this;
    const { values, world } = this.sides;
    placeBodies(this.vehicle, state, poses);
    let least = range + world.padding;
    for (let body = 0; body < outlines.length; body++) {
      const outline = outlines[body];
      const x = poses[3 * body];
      const y = poses[3 * body + 1];
      const cos = Math.cos(poses[3 * body + 2]);
      const sin = Math.sin(poses[3 * body + 2]);
      const midX = x + cos * outline.centre[0] - sin * outline.centre[1];
      const midY = y + sin * outline.centre[0] + cos * outline.centre[1];
      const column = Math.round(midX / range);
      const row = Math.round(midY / range);
      const { sides, distances } = this.patchAt(column, row);
      const reach = outline.spread + Math.sqrt((midX - column * range) ** 2 + (midY - row * range) ** 2);
      for (let i = 0; i < sides.length && distances[i] - reach < least; i++) {
        const at = SIDE * sides[i];
        if (gapFrom(midX, midY, values, at) - outline.spread >= least) continue;
        const ax = values[at] - x;
        const ay = values[at + 1] - y;
        const bx = values[at + 2] - x;
        const by = values[at + 3] - y;
        const gap =
          outline.gapTo(cos * ax + sin * ay, cos * ay - sin * ax, cos * bx + sin * by, cos * by - sin * bx) -
          values[at + 4];
        if (gap >= least) continue;
        least = gap;
        this.nearestBody = body;
        this.nearestSide = sides[i];
      }
    }
    return least - world.padding;
  }

  /** What is within `keep` of a body, in words. */
  contact(state: State, keep: number): string | undefined {
    const { sides, poses } = this;
    if (!(this.clearance(state) > keep))
      return touchesText(nameOfBody(this.nearestBody), sides.nameOf(this.nearestSide), sides.world.padding);
    for (const [body, outline] of this.outlines.entries()) {
      const [x, y] = outline.sides;
      const [cos, sin] = [Math.cos(poses[3 * body + 2]), Math.sin(poses[3 * body + 2])];
      const holder = sides.holderOf(poses[3 * body] + cos * x - sin * y, poses[3 * body + 1] + sin * x + cos * y);
      if (holder !== undefined) return `${nameOfBody(body)} touches ${holder}`;
    }
    return undefined;
  }

  /** The same for a position, if it is certain whichever way the vehicle is turned. */
  contactAt(x: number, y: number): string | undefined {
    const { sides } = this;
    if (this.outlines[0].gapTo(0, 0, 0, 0) > 0) return undefined;
    const near = sides.within(x, y, x, y).find((side) => gapFrom(x, y, sides.values, SIDE * side) <= 0);
    const holder = near === undefined ? sides.holderOf(x, y) : sides.nameOf(near);
    return holder && `robot touches ${holder}`;
  }

  private patchAt(column: number, row: number): Patch {
    const key = column * 2 ** 26 + row;
    let patch = this.patches.get(key);
    if (!patch) {
      const { range, sides } = this;
      const [x, y] = [column * range, row * range];
      const far = 1.5 * range + this.size / 2 + sides.world.padding;
      const near = sides
        .within(x - far, y - far, x + far, y + far)
        .map((side) => ({ side, distance: gapFrom(x, y, sides.values, SIDE * side) }))
        .sort((a, b) => a.distance - b.distance);
      patch = { sides: near.map(({ side }) => side), distances: near.map(({ distance }) => distance) };
      this.patches.set(key, patch);
    }
    return patch;
  }
}

function gapFrom(x: number, y: number, values: Float64Array, at: number): number {
  const ax = values[at];
  const ay = values[at + 1];
  return Math.sqrt(squaredGap(x - ax, y - ay, values[at + 2] - ax, values[at + 3] - ay)) - values[at + 4];
}
