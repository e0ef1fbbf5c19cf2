import { Traffic } from "../../collision/moving/traffic.ts";
import { expectNumbers, expectSize } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { brief, wrapAngle } from "../../math/scalar.ts";
import type { State } from "../../spaces/space.ts";
import type { Problem } from "../problem.ts";
import { LIMIT_TOLERANCE } from "../staging/stage.ts";
import { anyWorldOf } from "../staging/surroundings.ts";

/** Metres. */
const KEEP = 2e-6;

/** A flat robot with a speed limit, among obstacles that move. */
export class TimedSetup {
  /** The problem with only the obstacles that stand still. */
  readonly still: Problem;
  readonly traffic: Traffic;
  /** The margin of the proof. */
  readonly keep: number;
  private readonly maxSpeed: number;
  private readonly maxTurnRate: number;

  constructor(problem: Problem) {
    const { robot, maxSpeed, maxTurnRate } = problem;
    const world = anyWorldOf(problem);
    if (!["point", "disc", "rigid2d"].includes(robot.type))
      throw new InputError(`moving obstacles are for a point, a disc or a rigid2d robot, not a ${robot.type}`);
    if (world.bounds?.min.length !== 2) throw new InputError("planning in time needs the world's bounds, in x and y");
    if (world.moves && maxSpeed === undefined) throw new InputError("maxSpeed is needed among moving obstacles");
    this.still = { ...problem, world: world.still };
    this.traffic = new Traffic(robot.compiled.model.links[0].shapes[0].shape, world);
    this.keep = KEEP + 8 * Number.EPSILON * Math.max(...[...world.bounds.min, ...world.bounds.max].map(Math.abs));
    this.maxSpeed = expectSize(maxSpeed ?? 1, "maxSpeed");
    const usual = this.maxSpeed / (this.traffic.robot.lever || 1);
    this.maxTurnRate = expectSize(maxTurnRate ?? usual, "maxTurnRate");
  }

  travelTime(from: State, to: State): number {
    const turn = from.length > 2 ? Math.abs(wrapAngle(to[2] - from[2])) : 0;
    return Math.max(Math.hypot(to[0] - from[0], to[1] - from[1]) / this.maxSpeed, turn / this.maxTurnRate);
  }

  /** What is wrong with the timing of a path. The obstacles that stand still are not looked at. */
  pathFault(path: readonly State[], given: ArrayLike<number> | undefined): string | undefined {
    if (given === undefined) return "the path has no times, so nothing says when it passes the moving obstacles";
    const times = expectNumbers(given, path.length, "times");
    if (times[0] !== 0) return `the path begins at ${brief(times[0])} s, not at 0`;
    for (const [i, to] of path.entries()) {
      const before = Math.max(i - 1, 0);
      const where = i === 0 ? "waypoint 1" : `between waypoints ${i} and ${i + 1}`;
      const [taken, needed] = [times[i] - times[before], this.travelTime(path[before], to)];
      if (taken < 0) return `${where}: time runs backward`;
      if (taken < needed * (1 - LIMIT_TOLERANCE) - 4 * Number.EPSILON * times[i])
        return `${where}: it takes ${brief(taken)} s, but at the speed limit it needs ${brief(needed)} s`;
      const met = this.traffic.passage(path[before], to, this.keep).encounter(times[before], times[i]);
      if (met) return `${where}: robot touches ${met.name} at ${brief(met.time, 4)} s`;
    }
    return undefined;
  }
}
