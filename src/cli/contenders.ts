import type { PlanOptions } from "../api/options.ts";
import { TABLE } from "../api/planners.ts";
import { InputError } from "../errors/input-error.ts";
import { optionsFrom, type PlanningFlags } from "./flags.ts";

/** The options for each planner that `--planner` lists. An `--option` goes to those that have it. */
export function contendersFrom(flags: PlanningFlags): PlanOptions[] {
  const options = optionsFrom(flags);
  const names = [...new Set(flags.planner?.split(",").map((name) => name.trim()) ?? [undefined])];
  if (names.length > 1 && flags.roadmap !== undefined) throw new InputError("--roadmap goes with one planner");
  const has = (planner: string | undefined, key: string): boolean =>
    planner !== undefined && TABLE.find(planner).info.options.some(({ name }) => name === key);
  return names.map((planner) => {
    // One that no planner has stays, and is refused.
    const own = Object.entries(options.plannerOptions ?? {}).filter(
      ([key]) => has(planner, key) || !names.some((other) => has(other, key)),
    );
    const contender = { ...options, planner, plannerOptions: Object.fromEntries(own) };
    TABLE.expectOptions(contender);
    return contender;
  });
}
