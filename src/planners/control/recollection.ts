import type { Vec2 } from "../../geometry/polygon.ts";
import type { Placement } from "./controller.ts";
import type { Sweep } from "./scan.ts";

/** Cells with this many between them share a key. */
const WRAP = 2 ** 12;

/** The points near the robot that scans have hit, and that no later scan has seen through. One is kept for each cell. */
export class Recollection {
  private readonly points = new Map<number, Vec2>();

  constructor(
    private readonly cell: number,
    private readonly reach: number,
  ) {}

  /** In the frame of the goal. */
  all(): Iterable<Vec2> {
    return this.points.values();
  }

  /** Takes in a scan. Returns x and y, in the robot's frame, of its hits and of the points that it has no reading for. */
  update(sweep: Sweep, placement: Placement): number[] {
    const { points, cell, reach } = this;
    const { hits, horizon } = sweep;
    const around = [...hits];
    for (const [key, point] of points) {
      const [x, y] = placement.toRobot(point);
      const distance = Math.sqrt(x * x + y * y);
      const past = distance < horizon ? sweep.seenPast(x, y) : Number.NaN;
      if (distance > reach || past > cell) points.delete(key);
      else if (Number.isNaN(past)) around.push(x, y);
    }
    for (let i = 0; i < hits.length; i += 2) {
      if (hits[i] * hits[i] + hits[i + 1] * hits[i + 1] > reach * reach) continue;
      const point = placement.toWorld(hits[i], hits[i + 1]);
      points.set((Math.floor(point[0] / cell) & (WRAP - 1)) * WRAP + (Math.floor(point[1] / cell) & (WRAP - 1)), point);
    }
    return around;
  }
}
