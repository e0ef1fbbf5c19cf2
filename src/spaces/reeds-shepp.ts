import { wrapAngle as wrap } from "../math/scalar.ts";
import { LRL, LSL, LSR, ROUNDING, type Turns, type Words } from "./words.ts";

const LRLR: Turns = [1, -1, 1, -1];
const LRSL: Turns = [1, -1, 0, 1];
const LRSR: Turns = [1, -1, 0, -1];
const LSLR: Turns = [1, 0, 1, -1];
const LSRL: Turns = [1, 0, -1, 1];
const LRSLR: Turns = [1, -1, 0, 1, -1];
const QUARTER = Math.PI / 2;

/**
 * The words of Reeds and Shepp (1990) that begin with a left turn, from the origin to a pose, for a car that can reverse
 * and turns with a radius of 1. With their mirror images they hold all 48, so one of them is the shortest path.
 *
 * The middle of a word has one unknown, which follows from the distance between the centres of the first circle and the
 * last. The first turn then swings the middle into place, and the last makes up the heading. Both take the short way
 * round in whichever gear that needs, so only the middle's gear is listed.
 */
export function addReedsSheppWords(words: Words, x: number, y: number, heading: number): void {
  const sin = Math.sin(heading);
  const cos = Math.cos(heading);
  addEndingLeft(words, x - sin, y + cos - 1, heading);
  addEndingRight(words, x + sin, y - cos - 1, heading);
}

/** x and y lead from the first centre to the last. */
function addEndingLeft(words: Words, x: number, y: number, heading: number): void {
  const apart = Math.sqrt(x * x + y * y);
  const bearing = apart < ROUNDING ? 0 : Math.atan2(y, x);
  const tangent = tangentAt(apart);
  const slant = Math.atan2(2, tangent);
  const bend = apart <= 4 ? 2 * Math.asin(apart / 4) : Number.NaN;
  for (let gear = 1; gear >= -1; gear -= 2) {
    const quarter = gear * QUARTER;
    const facing = bearing + QUARTER - quarter;
    words.add(LSL, wrap(facing), gear * apart, wrap(heading - facing), 0, 0);
    if (bend >= 0) {
      const first = facing + (gear * bend) / 2;
      words.add(LRL, wrap(first), gear * bend, wrap(heading - first + gear * bend), 0, 0);
    }
    if (!(tangent >= 2)) continue;
    const straight = gear * (tangent - 2);
    const early = bearing + QUARTER - gear * slant;
    words.add(LRSL, wrap(early), quarter, straight, wrap(heading - early + quarter), 0);
    const late = facing + gear * slant;
    words.add(LSRL, wrap(late), straight, quarter, wrap(heading - late + quarter), 0);
  }
}

function addEndingRight(words: Words, x: number, y: number, heading: number): void {
  const apart = Math.sqrt(x * x + y * y);
  const bearing = Math.atan2(y, x);
  const tangent = tangentAt(apart);
  const slant = Math.atan2(2, tangent);
  // The two middle turns of CC|CC, and of C|CC|C with the angle that they put between the centres.
  const cusped = apart <= 2 ? Math.acos((2 + apart) / 4) : Number.NaN;
  const cosine = (20 - apart * apart) / 16;
  const swerve = cosine >= 0 && cosine <= 1 ? Math.acos(cosine) : Number.NaN;
  const skew = swerve >= 0 ? Math.atan2(Math.sin(swerve), 2 - cosine) : 0;
  for (let gear = 1; gear >= -1; gear -= 2) {
    const quarter = gear * QUARTER;
    const facing = bearing + QUARTER - quarter;
    const abeam = bearing + QUARTER;
    if (tangent >= 0) {
      const first = facing + gear * slant;
      words.add(LSR, wrap(first), gear * tangent, wrap(first - heading), 0, 0);
    }
    if (cusped >= 0) {
      const turn = gear * cusped;
      words.add(LRLR, wrap(abeam + turn), turn, -turn, wrap(abeam - turn - heading), 0);
    }
    if (swerve >= 0) {
      const first = abeam - gear * skew;
      words.add(LRLR, wrap(first), gear * swerve, gear * swerve, wrap(first - heading), 0);
    }
    if (apart >= 2) {
      const straight = gear * (apart - 2);
      words.add(LRSR, wrap(abeam), quarter, straight, wrap(abeam - quarter - heading), 0);
      words.add(LSLR, wrap(facing), straight, quarter, wrap(facing + quarter - heading), 0);
    }
    if (tangent >= 4) {
      const first = abeam - gear * slant;
      words.add(LRSLR, wrap(first), quarter, gear * (tangent - 4), quarter, wrap(first - heading));
    }
  }
}

/** The length of the tangent that passes between two unit circles. NaN if they overlap. */
function tangentAt(apart: number): number {
  return Math.abs(apart - 2) < ROUNDING ? 0 : Math.sqrt(apart * apart - 4);
}
