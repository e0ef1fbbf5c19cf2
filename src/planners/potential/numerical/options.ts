import type { PlannerInfo } from "../../../planning/planner.ts";
import { RIG_KINDS } from "../../../planning/planner.ts";
import { choiceOption, countOption, sizeOption } from "../../../planning/planner-options.ts";
import { ARBITRATIONS, type Tuning } from "./arbitration.ts";

type Potential = "improved" | "simple";
type ArbitrationName = keyof typeof ARBITRATIONS;

export interface NumericalOptions extends Tuning {
  readonly cells: number | undefined;
  readonly controlPoints: number | undefined;
  readonly potential: Potential;
  readonly arbitration: ArbitrationName;
  readonly driveOnRight?: boolean;
}

export const NUMERICAL: Pick<PlannerInfo, "family" | "problems" | "optimality"> = {
  family: "potential",
  problems: RIG_KINDS,
  optimality: "none",
};

/** The options that all four planners share, with one planner's defaults. */
export function numericalOptions(potential: Potential, arbitration: ArbitrationName) {
  const names = Object.keys(ARBITRATIONS) as ArbitrationName[];
  return {
    cells: countOption(
      undefined,
      "Cells along the longest side of the finest bitmap. By default 256 in the plane, 64 in space, or a map's own.",
      2,
    ),
    controlPoints: countOption(
      undefined,
      "How many control points to spread over each robot, for a goal configuration. By default 1 to 3 or so.",
      1,
    ),
    potential: choiceOption<Potential>(
      [potential, potential === "simple" ? "improved" : "simple"],
      "The workspace potential: by the shortest way, or along the skeleton.",
    ),
    arbitration: choiceOption<ArbitrationName>(
      [arbitration, ...names.filter((name) => name !== arbitration)],
      "How the potentials of the control points make one.",
    ),
    greatestWeight: sizeOption(0.1, "Under min-max, the weight of the greatest potential."),
    softness: sizeOption(2, "Under log-sum-exp, how widely the greatest potential is rounded off, in cells."),
  };
}
