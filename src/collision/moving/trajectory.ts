import { expectNumbers, isList, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";

/** A time, x, y and an angle. */
export type Keyframe = readonly [number, number, number, number];

/** Keyframes in the order of time, joined at constant speeds. Before the first and after the last, nothing moves. */
export type Keyframes = readonly Keyframe[];

/** `angle` serves rows that have none. */
export function expectTrajectory(given: unknown, angle: number): Keyframes {
  if (!Array.isArray(given) || given.length === 0 || !isList(given[0]))
    throw new InputError(`trajectory must be a list of [time, x, y] or [time, x, y, angle], got ${show(given)}`);
  const rows = given.map((row, i) => expectNumbers(row, given[0].length > 3 ? 4 : 3, `row ${i + 1} of the trajectory`));
  const late = rows.findIndex(([time], i) => i > 0 && time <= rows[i - 1][0]);
  if (late > 0) throw new InputError(`row ${late + 1} of the trajectory must have a later time than the row before it`);
  return rows.map(([time, x, y, turned = angle]) => [time, x, y, turned]);
}

export function keyframeAt(trajectory: Keyframes, time: number): Keyframe {
  const next = trajectory.findLastIndex(([early]) => early <= time) + 1;
  const [a, b] = [trajectory[next - 1] ?? trajectory[0], trajectory[next] ?? trajectory[next - 1]];
  const share = a === b ? 0 : (time - a[0]) / (b[0] - a[0]);
  return [time, a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2]), a[3] + share * (b[3] - a[3])];
}
