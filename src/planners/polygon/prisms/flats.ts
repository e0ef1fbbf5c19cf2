import type { Vec3 } from "../../../math/vec3.ts";
import { getOrMake } from "../../../structures/get-or-make.ts";

/** y = slope x + offset, seen from above. It stands for the vertical plane through it. */
export interface Line {
  readonly id: number;
  readonly slope: number;
  readonly offset: number;
}

/** z = alongX x + alongY y + offset. */
export interface Plane {
  readonly id: number;
  readonly alongX: number;
  readonly alongY: number;
  readonly offset: number;
}

export function yOn(line: Line, x: number): number {
  return line.slope * x + line.offset;
}

export function zOn(plane: Plane, x: number, y: number): number {
  return plane.alongX * x + plane.alongY * y + plane.offset;
}

/** How much longer a step along y or z is than the distance from the line or the plane that it makes. */
export function steepness(flat: Line | Plane): number {
  return Math.sqrt(1 + ("slope" in flat ? flat.slope ** 2 : flat.alongX ** 2 + flat.alongY ** 2));
}

/** Slopes that round to the same multiple of this count as equal, and so do offsets as shares of the world's size. */
export const GRAIN = 1e-11;

/** Gives lines and planes that differ only by rounding one identity, so that cells between them can be merged. */
export class Flats {
  private readonly lines = new Map<string, Line>();
  private readonly planes = new Map<string, Plane>();

  constructor(private readonly size: number) {}

  /** Precondition: the points differ in x. */
  lineThrough(a: Vec3, b: Vec3): Line {
    const slope = (b[1] - a[1]) / (b[0] - a[0]);
    const offset = a[1] - slope * a[0];
    return kept(this.lines, [slope, offset / this.size], { id: this.lines.size, slope, offset });
  }

  /** Precondition: it is not vertical. */
  planeThrough([x, y, z]: Vec3, normal: Vec3): Plane {
    const [alongX, alongY] = [-normal[0] / normal[2], -normal[1] / normal[2]];
    const offset = z - alongX * x - alongY * y;
    return kept(this.planes, [alongX, alongY, offset / this.size], { id: this.planes.size, alongX, alongY, offset });
  }
}

function kept<Flat>(known: Map<string, Flat>, numbers: readonly number[], flat: Flat): Flat {
  const key = numbers.map((value) => Math.round(value / GRAIN)).join();
  return getOrMake(known, key, () => flat);
}
