import { expectNonNegative, expectNumber, expectObject, expectPositive, isList, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { TURN } from "../../math/scalar.ts";

/** The fields of ROS's `sensor_msgs/LaserScan` that matter here, so a message can be passed as it came. */
export interface Scan {
  /** The direction of the first beam, counter-clockwise from the sensor's x axis. */
  readonly angle_min: number;
  readonly angle_increment: number;
  readonly range_min: number;
  readonly range_max: number;
  /**
   * Infinity, or more than `range_max`: nothing in range. -Infinity: something too near to measure.
   * NaN, null, or less than `range_min`: no reading.
   */
  readonly ranges: ArrayLike<number | null>;
}

/** x, y, and the heading. */
export type Pose2 = readonly number[];

/** A scan with its special values resolved, in the frame of the robot. */
export class Sweep {
  /** x and y of each point that a beam hit. */
  readonly hits: number[] = [];
  /** How far from the robot's centre a beam that hit nothing shows the way to be free. */
  readonly horizon: number;
  /** No beam has a reading. */
  readonly blind: boolean;
  /** Infinity where nothing is in range, and NaN where there is no reading. */
  private readonly ranges: number[] = [];
  private readonly first: number;
  private readonly increment: number;

  /** `sensor` is the scanner's pose on the robot. */
  constructor(
    scan: Scan,
    private readonly sensor: Pose2,
  ) {
    expectObject(scan, "scan");
    const least = expectNonNegative(scan.range_min, "scan.range_min");
    const most = expectPositive(scan.range_max, "scan.range_max");
    this.first = expectNumber(scan.angle_min, "scan.angle_min") + sensor[2];
    this.increment = expectNumber(scan.angle_increment, "scan.angle_increment");
    if (!isList(scan.ranges)) throw new InputError(`scan.ranges must be a list, got ${show(scan.ranges)}`);
    for (let beam = 0; beam < scan.ranges.length; beam++) {
      const range = resolve(scan.ranges[beam], least, most);
      this.ranges.push(range);
      if (!Number.isFinite(range)) continue;
      const angle = this.first + beam * this.increment;
      this.hits.push(sensor[0] + range * Math.cos(angle), sensor[1] + range * Math.sin(angle));
    }
    this.horizon = most - Math.hypot(sensor[0], sensor[1]);
    this.blind = this.ranges.every(Number.isNaN);
  }

  /** How far beyond a point the two beams beside it both reach. NaN if one of them has no reading, or is missing. */
  seenPast(x: number, y: number): number {
    const { ranges, increment, sensor } = this;
    const dx = x - sensor[0];
    const dy = y - sensor[1];
    const turns = (Math.sign(increment) * (Math.atan2(dy, dx) - this.first)) / TURN;
    const perTurn = TURN / Math.abs(increment);
    const beam = Math.floor((turns - Math.floor(turns)) * perTurn);
    const next = beam + 1 < perTurn - 0.5 ? beam + 1 : 0;
    return Math.min(ranges[beam], ranges[next]) - Math.sqrt(dx * dx + dy * dy);
  }
}

function resolve(range: unknown, least: number, most: number): number {
  if (range === null) return Number.NaN;
  if (typeof range !== "number") throw new InputError(`each of scan.ranges must be a number, got ${show(range)}`);
  if (range === -Infinity) return least;
  // Many drivers write 0 for no reading, and `range_max` itself for nothing in range.
  if (range < least || range === 0) return Number.NaN;
  return range >= most ? Infinity : range;
}
