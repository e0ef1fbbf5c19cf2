import type { Interrupt } from "../../collision/checker.ts";
import { Ceiling } from "../../collision/molecules/ceiling.ts";
import { expectKeys, expectNumber, expectSize, isList } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { brief } from "../../math/scalar.ts";
import type { EnergyProblem } from "../../planners/molecules/growth.ts";
import type { Conformation, MoleculeProblem } from "./molecule-problem.ts";
import { MoleculeStage } from "./molecule-stage.ts";

/** A problem as numbers. Its ends have not been tested. */
export function stageMolecule(
  problem: MoleculeProblem,
  interrupt?: Interrupt,
): EnergyProblem & { readonly stage: MoleculeStage } {
  const stage = new MoleculeStage(problem);
  const { landscape, tree } = stage;
  if (tree.names.length === 0)
    throw new InputError("molecule: it has no bond that can turn, and no receptor to move about");
  const start = stage.stateOf(problem.start, "start");
  if (problem.maxEnergy === undefined)
    throw new InputError(`maxEnergy is missing; the start has ${brief(landscape.energy(start), 4)} kcal/mol`);
  const most = expectNumber(problem.maxEnergy, "maxEnergy");
  const given = problem.goal;
  if (!isList(given)) expectKeys(given, ["clearance", "torsions", "molecule"], "goal");
  if (!("clearance" in given)) {
    const goal = stage.stateOf(given as Conformation, "goal");
    return { stage, start, goal, ceiling: new Ceiling(landscape, stage.spaceAround([start, goal]), most, interrupt) };
  }
  if (Object.keys(given).length > 1) throw new InputError("goal must give a clearance or a conformation, not both");
  if (!landscape.receptor) throw new InputError("goal: a clearance needs a receptor");
  const clearance = expectSize(given.clearance, "goal: clearance");
  return {
    stage,
    start,
    goal: (state) => landscape.separation(state, clearance) >= clearance,
    ceiling: new Ceiling(landscape, stage.spaceAround([start], clearance), most, interrupt),
  };
}
