import type { Vec2 } from "../geometry/polygon.ts";
import { clamp } from "../math/scalar.ts";
import { type Box, sizeOf } from "./box.ts";

const BISECTIONS = 5;

/**
 * The outlines of where `holds` is true in a box, to be filled by the even-odd rule. Marching squares on a grid of
 * `cells` by `cells`, with each crossing refined by bisection. Outlines that meet the border close just outside it.
 */
export function contoursOf(holds: (point: Vec2) => boolean, box: Box, cells: number): Vec2[][] {
  // Two rings of nodes lie outside the box: the inner one copies the border, and on the outer one nothing holds.
  const side = cells + 5;
  const [across, up] = sizeOf(box);
  const place = (i: number, j: number): Vec2 => [
    box.min[0] + (across * (i - 2)) / cells,
    box.min[1] + (up * (j - 2)) / cells,
  ];
  const test = (i: number, j: number): boolean =>
    Math.min(i, j) >= 1 && Math.max(i, j) <= side - 2 && holds(place(clamp(i, 2, side - 3), clamp(j, 2, side - 3)));
  const inside = Array.from({ length: side * side }, (_, node) => test(node % side, Math.floor(node / side)));

  // Edge 2n runs right from node n, and edge 2n + 1 runs up from it.
  const crossing = (edge: number): Vec2 => {
    const node = edge >> 1;
    const at = (share: number): Vec2 => [
      (node % side) + (edge % 2 ? 0 : share),
      Math.floor(node / side) + (edge % 2 ? share : 0),
    ];
    let share = 0.5;
    for (let step = 0; step < BISECTIONS; step++)
      share += (test(...at(share)) === inside[node] ? 0.25 : -0.25) / 2 ** step;
    return place(...at(share));
  };

  // Round a cell, each edge that enters the region is joined to the next, which leaves it.
  const next = new Map<number, number>();
  for (let node = 0; node < side * (side - 1) - 1; node++) {
    const corners = [node, node + 1, node + side + 1, node + side];
    const edges = [2 * node, 2 * node + 3, 2 * (node + side), 2 * node + 1];
    const crossed = [0, 1, 2, 3].filter((k) => inside[corners[k]] !== inside[corners[(k + 1) % 4]]);
    for (const [n, k] of crossed.entries())
      if (!inside[corners[k]]) next.set(edges[k], edges[crossed[(n + 1) % crossed.length]]);
  }

  const loops: Vec2[][] = [];
  for (const first of next.keys()) {
    const loop: Vec2[] = [];
    for (let edge = first; next.has(edge); ) {
      loop.push(crossing(edge));
      const following = next.get(edge) as number;
      next.delete(edge);
      edge = following;
    }
    loops.push(loop);
  }
  return loops;
}
