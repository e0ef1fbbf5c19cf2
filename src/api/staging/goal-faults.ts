import type { Failure } from "../../planning/result.ts";

/** What messages call a goal. */
export function goalLabel(index: number, count: number): string {
  return count === 1 ? "goal" : `goal ${index + 1}`;
}

/** Goals that are not valid are left out, each with a note, unless no other is left. Each fault opens with its goal's label. */
export function leaveOut(faults: readonly string[], anyLeft: boolean, notes: string[]): Failure | undefined {
  if (!anyLeft) return { status: "invalid-goal", reason: faults.join("; ") };
  for (const fault of faults) notes.push(`${fault}, so it was left out`);
  return undefined;
}

/** The same, from the cause, if any, against each of all goals. With no goals, nothing fails. */
export function leaveOutFaulty(causes: readonly (string | undefined)[], notes: string[]): Failure | undefined {
  const faults = causes.flatMap((cause, i) => (cause ? `${goalLabel(i, causes.length)}: ${cause}` : []));
  return leaveOut(faults, faults.length === 0 || faults.length < causes.length, notes);
}
