import type { TimedResult } from "../node/timed-plan.ts";
import type { TaskStep } from "../planning/result.ts";
import { measuresOf, proofOf } from "../render/phrases.ts";
import { counted, duration } from "./output.ts";

const MOST_ROWS_SHOWN = 20;
const MOST_COLUMNS_SHOWN = 32;

/** A result, for people. */
export function summary(result: TimedResult, decimals: number): string[] {
  const { setupMs, planMs, simplifyMs } = result.stats;
  const notes = (result.notes ?? []).map((note) => `note: ${note}`);
  if (result.status !== "solved") return [`${result.status}: ${result.reason}`, ...notes];
  const { names, waypoints, length, planner, seed, trajectory } = result;
  const proof = proofOf(result);
  const shown = waypoints.slice(0, MOST_ROWS_SHOWN).map((waypoint) => waypoint.map((value) => value.toFixed(decimals)));
  const widths = names.map((name, i) => Math.max(name.length, decimals + 4, ...shown.map((row) => row[i].length)));
  const row = (cells: readonly string[]): string => cells.map((cell, i) => cell.padStart(widths[i] + 2)).join("");
  const hidden = waypoints.length - MOST_ROWS_SHOWN;
  const table = [
    row(names),
    ...shown.map(row),
    ...(hidden > 0 ? [`  and ${hidden} more`] : []),
    "",
    "These values are rounded. For the proven path, use --json or --out.",
  ];
  return [
    `solved: ${counted(waypoints.length, "waypoint")}, length ${length.toFixed(3)}, ${proof}`,
    `${planner}, seed ${seed}: ${duration(setupMs + planMs + simplifyMs)} ` +
      `(setup ${duration(setupMs)}, search ${duration(planMs)}, shortening ${duration(simplifyMs)})`,
    ...measuresOf(result),
    ...(trajectory
      ? [
          `trajectory: ${trajectory.duration.toFixed(3)} s, ${counted(trajectory.points.length, "sample")}, timed in ${duration(trajectory.timingMs)}`,
        ]
      : []),
    ...notes,
    "",
    ...(result.steps ? [...result.steps.map(describeStep), ""] : []),
    ...(names.length > MOST_COLUMNS_SHOWN
      ? [`A waypoint has ${names.length} numbers. For the path, use --json or --out.`]
      : table),
  ];
}

/** Like the messages of `cfree check`, it counts waypoints from 1. */
function describeStep({ action, first, last, object, grasp, placement, parts = [] }: TaskStep, index: number): string {
  const words = [action, object, parts.join(", "), grasp && `by ${grasp}`, placement && `at ${placement}`].filter(
    Boolean,
  );
  return `${String(index + 1).padStart(3)}. ${words.join(" ")}${last > first ? `: waypoints ${first + 1} to ${last + 1}` : ""}`;
}
