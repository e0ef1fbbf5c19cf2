import { show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import { readPlace } from "./controller.ts";

export function readPath(path: unknown): Vec2[] {
  if (!Array.isArray(path) || path.length === 0)
    throw new InputError(`path must be a list of [x, y] waypoints, got ${show(path)}`);
  return path.map((waypoint, i) => readPlace(waypoint, `waypoint ${i + 1} of the path`));
}

/** A path, and how far along it the robot has come. Progress only goes forward, so the path may cross itself. */
export class Course {
  private readonly marks = [0];

  /** With no `progress`, the robot joins the path wherever that is nearest. */
  constructor(
    private readonly waypoints: readonly Vec2[],
    private progress?: number,
  ) {
    for (let i = 1; i < waypoints.length; i++) {
      const [a, b] = [waypoints[i - 1], waypoints[i]];
      this.marks.push(this.marks[i - 1] + Math.hypot(b[0] - a[0], b[1] - a[1]));
    }
  }

  get goal(): Vec2 {
    return this.waypoints[this.waypoints.length - 1];
  }

  is(waypoints: readonly Vec2[]): boolean {
    const own = this.waypoints;
    return own.length === waypoints.length && own.every(([x, y], i) => x === waypoints[i][0] && y === waypoints[i][1]);
  }

  /**
   * Moves the progress to the place nearest the robot within `lookahead`, and returns points `spacing` apart from there
   * on, for that length. They end with the path's last waypoint itself, if they reach it. For a robot that is far from the
   * path, they lead straight to it.
   */
  ahead(position: Vec2, lookahead: number, spacing: number): Vec2[] {
    const { progress } = this;
    let [least, from] = [Infinity, 0];
    const near = this.sample(progress ?? 0, progress === undefined ? Infinity : lookahead, spacing);
    for (const [i, [x, y]] of near.entries()) {
      const distance = Math.hypot(x - position[0], y - position[1]);
      // Of two passes by the same place, the earlier counts.
      if (distance < least - (i > from + 1 ? spacing : 0)) [least, from] = [distance, i];
    }
    if (least > lookahead / 2) return new Course([position, near[from]]).sample(0, lookahead, spacing);
    this.progress = (progress ?? 0) + from * spacing;
    return this.sample(this.progress, lookahead, spacing);
  }

  private sample(from: number, length: number, spacing: number): Vec2[] {
    const { waypoints, marks } = this;
    const last = waypoints.length - 1;
    const points: Vec2[] = [];
    for (let along = from, i = 0; along <= from + length; along += spacing) {
      if (along >= marks[last]) return [...points, waypoints[last]];
      while (marks[i + 1] <= along) i++;
      const [a, b] = [waypoints[i], waypoints[i + 1]];
      const share = (along - marks[i]) / (marks[i + 1] - marks[i]);
      points.push([a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]);
    }
    return points;
  }
}
