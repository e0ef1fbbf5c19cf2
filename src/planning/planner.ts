import type { RobotType } from "../robots/model.ts";
import type { Path } from "../spaces/space.ts";
import { type Option, type OptionInfo, type Options, readOptions } from "./planner-options.ts";
import type { Search, SearchContext, SearchProblem } from "./search.ts";

export type TaskKind = "manipulation" | "assembly" | "flexible" | "molecule" | "fleet";

/** A robot's `type`, a problem's `task`, `"voxel"` for a grid in space, or `"custom"` for a user's own space and test. */
export type ProblemKind = RobotType | TaskKind | "voxel" | "custom";

export const EVERY_KIND: readonly ProblemKind[] = [
  "urdf",
  "point",
  "disc",
  "sphere",
  "rigid2d",
  "car",
  "rigid3d",
  "chain",
  "team",
  "custom",
];

/** The robots that are rigs, and so move in straight lines. */
export const RIG_KINDS: readonly ProblemKind[] = EVERY_KIND.filter((kind) => kind !== "custom" && kind !== "car");

/** One row of the planner table. Plain data. */
export interface PlannerInfo {
  readonly name: string;
  readonly family: string;
  readonly summary: string;
  /** The kinds of problem that it takes. */
  readonly problems: readonly ProblemKind[];
  /** Whether it finds a path whenever there is one. */
  readonly completeness: "complete" | "resolution" | "probabilistic" | "none";
  /** Whether its paths are the best. An `"asymptotic"` planner keeps improving until its time is up. */
  readonly optimality: "optimal" | "resolution" | "asymptotic" | "none";
  /** Any other planner refuses a problem that has constraints. */
  readonly keepsConstraints?: true;
  /** Several workers can share one search. */
  readonly parallel?: true;
  readonly options: readonly OptionInfo[];
}

/** A planner with its options read. */
export interface Configured<Input = SearchProblem, Route = Path> {
  /** With their defaults. */
  readonly options: Readonly<Record<string, unknown>>;
  search(problem: Input, context: SearchContext): Search<Route>;
}

export interface Planner<Input = SearchProblem, Route = Path> {
  readonly info: PlannerInfo;
  configure(given: Readonly<Record<string, unknown>>): Configured<Input, Route>;
}

function describeOptions<Values>(options: Options<Values>): OptionInfo[] {
  return Object.entries<Option<unknown>>(options).map(([name, { info }]) => ({ name, ...info }));
}

/** A planner that sees an `Input` and finds a `Route`. */
export function definePlanner<Values, Input = SearchProblem, Route = Path>(
  info: Omit<PlannerInfo, "options">,
  options: Options<Values>,
  search: (problem: Input, context: SearchContext, options: Values) => Search<Route>,
): Planner<Input, Route> {
  return {
    info: { ...info, options: describeOptions(options) },
    configure(given) {
      const values = readOptions(options, given, info.name);
      return {
        options: values as Record<string, unknown>,
        search: (problem, context) => search(problem, context, values),
      };
    },
  };
}
