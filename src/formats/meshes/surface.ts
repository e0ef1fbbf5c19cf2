import { expectWithin } from "../../errors/limits.ts";

/** Triangles as a file lists them, before welding. Every index names a vertex. */
export interface Surface {
  /** x, y, z of each vertex. */
  readonly vertices: ArrayLike<number>;
  /** Three vertex numbers per triangle. */
  readonly triangles: ArrayLike<number>;
}

/** Appends the triangles of a strip. Those that repeat a vertex only join strips, and are left out. */
export function addStrip(strip: ArrayLike<number>, triangles: number[]): void {
  for (let i = 2; i < strip.length; i++) {
    const odd = i % 2;
    const a = strip[i - 2 + odd];
    const b = strip[i - 1 - odd];
    if (a !== b && a !== strip[i] && b !== strip[i]) triangles.push(a, b, strip[i]);
  }
}

/** Appends the triangles of a fan around its first vertex. */
export function addFan(fan: ArrayLike<number>, triangles: number[]): void {
  for (let i = 2; i < fan.length; i++) triangles.push(fan[0], fan[i - 1], fan[i]);
}

export function expectFewTriangles(count: number): void {
  expectWithin("triangles", count, "the mesh", undefined, "simplify it");
}
