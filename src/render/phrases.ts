// A result in words, for pictures, pages and the command.
import { brief } from "../math/scalar.ts";
import type { Result, Solved } from "../planning/result.ts";

/** The outcome in one line. */
export function headlineOf(result: Result): string {
  if (result.status !== "solved") return `${result.status}: ${result.reason}`;
  return `solved: length ${brief(result.length, 4)}, ${proofOf(result)}`;
}

export function proofOf({
  certified,
  maxEnergy,
  touching,
  tolerance,
}: Pick<Solved, "certified" | "maxEnergy" | "touching" | "tolerance">): string {
  if (!certified) return "not certified";
  if (maxEnergy !== undefined) return `proven to stay under ${maxEnergy} kcal/mol in this model of energy`;
  if (tolerance !== undefined) return `proven collision-free to a tolerance of ${brief(tolerance)}`;
  return touching ? "proven to cross no obstacle, though it may touch one" : "proven collision-free";
}

/** What else a planner measured of its path. */
export function measuresOf({ cost, clearance, coverage, peakEnergy, times }: Solved): string[] {
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  return [
    ...(times ? [`takes ${brief(times[times.length - 1], 4)} s`] : []),
    ...(cost === undefined ? [] : [`cost ${brief(cost, 6)}`]),
    ...(clearance === undefined ? [] : [`clearance ${brief(clearance, 4)}`]),
    ...(peakEnergy === undefined ? [] : [`peak energy ${brief(peakEnergy, 3)}`]),
    ...(coverage
      ? [`covers ${percent(coverage.covered)} of what the tool can reach, with ${percent(coverage.overlap)} overlap`]
      : []),
  ];
}

/** A duration with three significant digits. */
export function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${brief(milliseconds, 3)} ms` : `${brief(milliseconds / 1000, 3)} s`;
}
