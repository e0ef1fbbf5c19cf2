import { InputError } from "../errors/input-error.ts";
import { unknownName } from "../errors/unknown-name.ts";
import type { Crew } from "../planning/crew.ts";
import { Driver } from "../planning/driver.ts";
import type { Family, Row } from "../planning/family.ts";
import type { PlannerInfo, ProblemKind } from "../planning/planner.ts";
import type { Result } from "../planning/result.ts";
import { hasConstraints } from "../robots/targets.ts";
import { mergeOptions, type PlanOptions, readSettings } from "./options.ts";

/** Half a frame at 60 Hz. */
const SLICE_MS = 8;

type Preparer<Problem> = ReturnType<Row<Problem>["configure"]>;

/** Some families of planners, and the choice among them. An entry point carries only the families that it lists. */
export class PlannerTable<Problem extends { readonly options?: PlanOptions }> {
  readonly planners: readonly PlannerInfo[];
  private readonly rows: ReadonlyMap<string, Row<Problem>>;
  private readonly withDefaults = new Map<Row<Problem>, Preparer<Problem>>();

  /** The last family that suggests a planner has its way, and with none it is the first planner. `kindOf` refuses what is no problem. */
  constructor(
    private readonly families: readonly Family<Problem>[],
    private readonly kindOf: (problem: Problem) => ProblemKind,
  ) {
    const rows = families.flatMap((family) => family.rows);
    this.rows = new Map(rows.map((row) => [row.info.name, row]));
    this.planners = rows.map(({ info }) => info);
  }

  find(name: string): Row<Problem> {
    const row = this.rows.get(name);
    if (row) return row;
    throw new InputError(unknownName("planner", String(name), [...this.rows.keys()]));
  }

  /** Finds a mistake in the options before any work is done. With no problem, the default planner is not known. */
  expectOptions(options: PlanOptions, problem?: Problem): void {
    readSettings(options);
    const name = options.planner ?? (problem && this.defaultFor(problem, options));
    if (name === undefined) return;
    (problem ? this.rowFor(name, problem, this.kindOf(problem)) : this.find(name)).configure(
      options.plannerOptions ?? {},
    );
  }

  plan(problem: Problem, options: PlanOptions): Result {
    return this.drive(problem, options).advance(Infinity) as Result;
  }

  async planAsync(problem: Problem, options: PlanOptions): Promise<Result> {
    const driver = this.drive(problem, options);
    for (;;) {
      const result = driver.advance(SLICE_MS);
      if (result) return result;
      await new Promise((resume) => setTimeout(resume));
    }
  }

  /** The options that a query would run with, checked, and with its planner named. */
  settle(problem: Problem, given: PlanOptions): PlanOptions {
    this.kindOf(problem);
    const usual = this.defaultFor(problem, given);
    const options = mergeOptions(problem.options, given, usual);
    const settled = { ...options, planner: options.planner ?? usual };
    this.expectOptions(settled, problem);
    return settled;
  }

  drive(problem: Problem, given: PlanOptions, crew?: Crew, watched = false): Driver {
    const began = performance.now();
    const kind = this.kindOf(problem);
    const usual = problem.options || !given?.planner ? this.defaultFor(problem, given) : given.planner;
    const options = mergeOptions(problem.options, given, usual);
    const row = this.rowFor(options.planner ?? usual, problem, kind);
    const prepare = this.configure(row, options.plannerOptions);
    return new Driver(
      (context) => prepare(problem, context),
      readSettings(options, row.info.name),
      began,
      crew,
      watched,
    );
  }

  /** Reading a planner's options takes as long as a short search on a grid, so its defaults are read once. */
  private configure(row: Row<Problem>, options: PlanOptions["plannerOptions"]): Preparer<Problem> {
    if (options !== undefined) return row.configure(options ?? {});
    const prepare = this.withDefaults.get(row) ?? row.configure({});
    this.withDefaults.set(row, prepare);
    return prepare;
  }

  private defaultFor(problem: Problem, given: PlanOptions): string {
    const asked = { ...problem.options?.plannerOptions, ...given?.plannerOptions };
    const smooth = (given?.smooth ?? problem.options?.smooth) === true;
    return this.families.reduce(
      (name, family) => family.suggest?.(problem, asked, smooth) ?? name,
      this.planners[0].name,
    );
  }

  private rowFor(name: string, problem: Problem, kind: ProblemKind): Row<Problem> {
    const row = this.find(name);
    const those = (able: (info: PlannerInfo) => boolean | undefined): string =>
      this.planners.flatMap((info) => (able(info) ? [info.name] : [])).join(", ");
    if (!row.info.problems.includes(kind))
      throw new InputError(
        `${name} does not take a ${kind} problem; these do: ${those(({ problems }) => problems.includes(kind))}`,
      );
    if (hasConstraints(problem) && !row.info.keepsConstraints)
      throw new InputError(`${name} cannot keep constraints; these can: ${those((info) => info.keepsConstraints)}`);
    return row;
  }
}
