import type { Lattice } from "../../planners/grid/lattice.ts";
import type { Failure } from "../../planning/result.ts";
import { type Ground, pointText } from "./ground.ts";

/** An end of a path, and the open node that it has a clear, straight way to. */
export interface Dock {
  readonly point: number[];
  readonly node: number;
}

/** A free point near a wall may lie in a cell that is not open. This many cells around it are tried too. */
const NEAR = 3;

/** `what` is "start", "goal" or "goal 2". With `snap`, a point that has no dock is moved, and that is noted. */
export function dock(ground: Ground, point: number[], what: string, snap: boolean, notes: string[]): Dock | Failure {
  const { lattice } = ground;
  const place = lattice.grid.toLattice(point);
  const own = lattice.nodeAt(place);
  if (own >= 0 && place.every((value) => value % 1 === 0.5)) return { point, node: own };
  const fault = ground.faultAt(point);
  if (!fault) {
    const leadsTo = (node: number): boolean => ground.isClear(point, lattice.pointOf(node));
    const node = own >= 0 && leadsTo(own) ? own : nodesAround(lattice, place, NEAR).find(leadsTo);
    if (node !== undefined) return { point, node };
  }
  const nearest = snap ? nearestNode(lattice, place) : undefined;
  if (nearest !== undefined) {
    notes.push(
      `${what} was moved from ${pointText(point)} to the nearest free cell, at ${pointText(lattice.pointOf(nearest))}`,
    );
    return { point: lattice.pointOf(nearest), node: nearest };
  }
  if (fault) return { status: what === "start" ? "invalid-start" : "invalid-goal", reason: `${what}: ${fault}` };
  return {
    status: "no-path",
    reason: `${what}: ${pointText(point)} is free, but the robot fits at no cell's centre near it`,
  };
}

/** The open nodes within a box around a place, nearest first. */
function nodesAround(lattice: Lattice, place: readonly number[], cells: number): number[] {
  const found: [number, number][] = [];
  eachAround(lattice, place, cells, (node, square) => found.push([square, node]));
  return found.sort((a, b) => a[0] - b[0]).map(([, node]) => node);
}

function nearestNode(lattice: Lattice, place: readonly number[]): number | undefined {
  const { size } = lattice.grid;
  const outside = place.reduce((sum, at, axis) => sum + Math.max(0, -at, at - size[axis]) ** 2, 0);
  let nearest: number | undefined;
  let least = Infinity;
  for (let cells = NEAR; ; cells *= 2) {
    eachAround(lattice, place, cells, (node, square) => {
      if (square < least) [nearest, least] = [node, square];
    });
    if (least <= outside + (cells - 1) ** 2 || cells > Math.max(...size)) return nearest;
  }
}

/** With the square of each node's distance. The box is around the cell of the grid that is nearest to the place. */
function eachAround(
  lattice: Lattice,
  place: readonly number[],
  cells: number,
  visit: (node: number, square: number) => void,
): void {
  const { width, height, depth } = lattice.grid;
  const [px, py, pz = 0.5] = place;
  const [[left, right], [bottom, top], [floor, ceiling]] = [width, height, depth].map((side, axis) => {
    const middle = Math.min(side - 1, Math.max(0, Math.floor(place[axis] ?? 0)));
    return [Math.max(0, middle - cells), Math.min(side - 1, middle + cells)];
  });
  for (let z = floor; z <= ceiling; z++) {
    for (let y = bottom; y <= top; y++) {
      for (let x = left, node = lattice.nodeOf(x, y, z); x <= right; x++, node++)
        if (lattice.open[node]) visit(node, (x + 0.5 - px) ** 2 + (y + 0.5 - py) ** 2 + (z + 0.5 - pz) ** 2);
    }
  }
}
