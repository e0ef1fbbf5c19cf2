import { expectAwaited, expectObject } from "../../errors/expect.ts";
import type { Conformation, MoleculeSetup } from "./molecule-problem.ts";
import { MoleculeStage } from "./molecule-stage.ts";

const stages = new WeakMap<object, MoleculeStage>();

/** A molecule in one conformation. */
export interface ConformationReport {
  /** What each number of `state`, and of a waypoint, stands for. */
  readonly names: string[];
  readonly state: number[];
  /** x, y, z of each atom. */
  readonly positions: number[][];
  /** In kcal/mol. */
  readonly energy: number;
}

/** Where the atoms are at a waypoint or another conformation, and with what energy. By default, as the molecule is given. */
export function conformationOf(setup: MoleculeSetup, conformation?: Conformation): ConformationReport {
  const stage = stageOf(setup);
  const state = stage.stateOf(conformation, "the conformation");
  return {
    names: [...stage.tree.names],
    state: [...state],
    positions: stage.positionsAt(state).map((position) => [...position]),
    energy: stage.landscape.energy(state),
  };
}

/** An animation asks for many conformations of one molecule. Plain data may change between calls, so it is not kept. */
function stageOf(setup: MoleculeSetup): MoleculeStage {
  expectAwaited(setup, "the problem");
  expectObject(setup, "the problem");
  const { molecule, receptor } = setup;
  const known = stages.get(molecule);
  const stage = known && known.landscape.receptor === receptor ? known : new MoleculeStage(setup);
  if (stage.tree.molecule === molecule) stages.set(molecule, stage);
  return stage;
}
