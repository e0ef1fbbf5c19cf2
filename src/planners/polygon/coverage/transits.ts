import type { FreeSpace } from "../../../geometry/free-space.ts";
import { distanceBetween, lengthOfLine } from "../../../geometry/plane/predicates.ts";
import { woundRegion } from "../../../geometry/plane/regions.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { roughen } from "./roughen.ts";

/** The shortest free line between two points, with both of them. Nothing if there is none. */
export type Router = (free: FreeSpace, from: Vec2, to: Vec2) => readonly Vec2[] | undefined;

/** The rough lengths of the ways between the ends of jobs. A missing end is free to be anywhere, so the way to it costs nothing. */
export class Transits {
  private readonly known = new Map<Vec2, Map<Vec2, number>>();

  private readonly rough: FreeSpace;

  constructor(
    part: FreeSpace,
    width: number,
    private readonly router: Router,
  ) {
    this.rough = woundRegion(roughen(part.rings, width));
  }

  length(from: Vec2 | undefined, to: Vec2 | undefined): number {
    if (!from || !to) return 0;
    let length = this.known.get(from)?.get(to);
    if (length === undefined) {
      const line = this.router(this.rough, from, to);
      length = line ? lengthOfLine(line) : Infinity;
      this.known.set(from, (this.known.get(from) ?? new Map()).set(to, length));
      this.known.set(to, (this.known.get(to) ?? new Map()).set(from, length));
    }
    return length;
  }

  /** The length if it is known, and else a lower bound. */
  atLeast(from: Vec2 | undefined, to: Vec2 | undefined): number {
    return (from && to && this.known.get(from)?.get(to)) || straight(from, to);
  }
}

export function straight(from: Vec2 | undefined, to: Vec2 | undefined): number {
  return from && to ? distanceBetween(from, to) : 0;
}
