import { expectCount, expectKeys } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { Random } from "../math/random.ts";
import type { Configuration } from "../robots/configuration.ts";
import type { TargetGoal } from "../robots/targets.ts";
import type { State } from "../spaces/space.ts";
import type { Setup } from "./problem.ts";
import { readGoals } from "./staging/ends.ts";
import { RobotStage } from "./staging/robot-stage.ts";
import type { Diagnosis } from "./targets/diagnosis.ts";
import { TargetRegion } from "./targets/target-region.ts";

export interface IkProblem extends Setup {
  /** One goal of targets, or a list of which any will do. */
  readonly goal: TargetGoal | readonly TargetGoal[];
  /** Where the search begins, so that the first solution is usually near it. */
  readonly start?: Configuration;
}

export interface IkOptions {
  /** The most solutions to find. 1 by default. */
  readonly count?: number;
  /** A whole number, 1 by default. */
  readonly seed?: number;
  /** It ends after so many tries in a row with no new solution. By default 3000, or 300 for each goal if that is more. */
  readonly tries?: number;
}

export type IkResult =
  | {
      readonly status: "solved";
      readonly names: string[];
      /** In the order that they were found. */
      readonly solutions: { readonly values: number[]; readonly goalIndex: number }[];
    }
  | (Diagnosis & { readonly names: string[] });

/** Solutions that are nearer to each other than this share of the space's extent count as one. */
const SAME = 0.01;

/** Finds configurations that meet a goal of targets, within the limits and the constraints and free of collision. */
export function inverseKinematics(problem: IkProblem, options: IkOptions = {}): IkResult {
  expectKeys(options, ["count", "seed", "tries"], "the options");
  const count = expectCount(options.count ?? 1, "count", 1);
  const random = new Random(expectCount(options.seed ?? 1, "seed"));
  const { coordinates, held, start, goals, targetGoals } = readGoals(problem);
  if (goals.length > 0 || targetGoals.length === 0)
    throw new InputError("inverse kinematics needs a goal of targets, such as { link, position }");
  const stage = new RobotStage(problem, coordinates, held);
  if (start) stage.clampToLimits(start, "start", []);
  const region = new TargetRegion(stage, targetGoals, start);
  const patience = expectCount(options.tries ?? (region.patience || 1), "tries", 1);

  const { space } = stage.rig;
  const found: State[] = [];
  const drawn = space.newState();
  for (let failures = 0; found.length < count && failures < patience; failures++) {
    if (!region.draw(random, drawn) || found.some((other) => space.distance(other, drawn) < SAME * space.extent))
      continue;
    found.push(drawn.slice());
    failures = -1;
  }
  const names = [...stage.names];
  if (found.length === 0) return { ...region.diagnose(), names };
  const solutions = found.map((state) => ({ values: [...state], goalIndex: region.indexOf(state) as number }));
  return { status: "solved", names, solutions };
}
