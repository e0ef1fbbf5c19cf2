import { BOLTZMANN } from "../../collision/molecules/force-field.ts";
import { expectCount, expectKeys, expectNumber, expectSize, isList, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { Random } from "../../math/random.ts";
import { wrapAngle } from "../../math/scalar.ts";
import { foldingChances } from "../../planners/molecules/stochastic-roadmap.ts";
import type { Outcome } from "../../planners/molecules/voltages.ts";
import { expectState } from "../../robots/configuration.ts";
import type { MoleculeDescription } from "../../robots/molecules/molecule.ts";
import { CoordinateSpace, realSpace } from "../../spaces/coordinate-space.ts";
import type { Space, State } from "../../spaces/space.ts";
import type { Conformation } from "./molecule-problem.ts";
import { MoleculeStage } from "./molecule-stage.ts";

/** A molecule, or a landscape of your own over a box, with the two sets at which a walk ends. Energies are in kcal/mol. */
export type FoldingProblem = (
  | { readonly molecule: MoleculeDescription }
  | {
      readonly bounds: { readonly min: ArrayLike<number>; readonly max: ArrayLike<number> };
      energy(state: number[]): number;
    }
) & {
  isFolded(state: number[]): boolean;
  isUnfolded(state: number[]): boolean;
};

export interface FoldingOptions {
  /** States to add to the roadmap. They come first in the answer. */
  readonly at?: readonly Conformation[];
  /** Uniform ones, 2000 by default. */
  readonly nodes?: number;
  /** How many of the nearest nodes each is linked to, 12 by default. */
  readonly neighbours?: number;
  /** In kelvin, 300 by default. */
  readonly temperature?: number;
  readonly seed?: number;
}

/** The nodes of the roadmap. Plain data. */
export interface Folding {
  readonly names: string[];
  readonly states: number[][];
  readonly energies: number[];
  /** That a walk from each state is folded before it is unfolded. Null where its energy is too high, or no walk from it ends. */
  readonly probabilities: (number | null)[];
}

interface Terrain {
  readonly names: readonly string[];
  readonly space: Space;
  energy(state: State): number;
  read(given: Conformation, what: string): State;
}

/** Folding probabilities for a whole landscape at once, by stochastic roadmap simulation. */
export function foldingProbabilities(problem: FoldingProblem, options: FoldingOptions = {}): Folding {
  expectKeys(options, ["at", "nodes", "neighbours", "temperature", "seed"], "the options");
  const { at = [], nodes = 2000, neighbours = 12, temperature = 300, seed = 1 } = options;
  const warmth = BOLTZMANN * expectSize(temperature, "temperature");
  const { names, space, energy, read } = terrainOf(problem);
  if (!Array.isArray(at)) throw new InputError(`at must be a list of states, got ${show(at)}`);
  const states = at.map((given, i) => read(given, `state ${i + 1} of at`));
  const random = new Random(expectCount(seed, "seed"));
  for (let left = expectCount(nodes, "nodes", 2); left > 0; left--) {
    states.push(space.newState());
    space.sample(random, states[states.length - 1]);
  }
  const outcomes = states.map((state): Outcome => {
    const [folded, unfolded] = [problem.isFolded([...state]), problem.isUnfolded([...state])];
    if (folded && unfolded) throw new InputError(`the state ${state.join(", ")} is both folded and unfolded`);
    return folded ? "folded" : unfolded ? "unfolded" : undefined;
  });
  const absent = (["folded", "unfolded"] as const).find((outcome) => !outcomes.includes(outcome));
  if (absent)
    throw new InputError(`no sample is ${absent}; widen that set, raise "nodes", or give one of its states in "at"`);
  const energies = states.map(energy);
  const chances = foldingChances(
    space,
    states,
    energies.map((value) => value / warmth),
    outcomes,
    expectCount(neighbours, "neighbours", 1),
  );
  return {
    names: [...names],
    states: states.map((state) => [...state]),
    energies,
    probabilities: Array.from(chances, (chance) => (Number.isNaN(chance) ? null : chance)),
  };
}

function terrainOf(problem: FoldingProblem): Terrain {
  expectKeys(problem, ["molecule", "bounds", "energy", "isFolded", "isUnfolded"], "the problem");
  const given = problem as Record<string, unknown>;
  const lacking = ["isFolded", "isUnfolded", ...("molecule" in problem ? [] : ["energy"])].find(
    (key) => typeof given[key] !== "function",
  );
  if (lacking) throw new InputError(`${lacking} must be a function, got ${show(given[lacking])}`);
  if (!("molecule" in problem)) return terrainOfBox(problem);
  if (given.energy ?? given.bounds) throw new InputError("give a molecule, or bounds and an energy, not both");
  return terrainOfMolecule(problem.molecule);
}

function terrainOfMolecule(molecule: MoleculeDescription): Terrain {
  const stage = new MoleculeStage({ molecule });
  const { names } = stage.tree;
  if (names.length === 0) throw new InputError("molecule: it has no bond that can turn");
  // A walk takes steps of one size in every torsion.
  const space = new CoordinateSpace(stage.spaceAround([]).axes.map((axis) => ({ ...axis, weight: 1 })));
  const read = (conformation: Conformation, what: string): State => stage.stateOf(conformation, what).map(wrapAngle);
  return { names, space, energy: (state) => stage.landscape.energy(state), read };
}

function terrainOfBox(problem: Extract<FoldingProblem, { bounds: object }>): Terrain {
  const { bounds } = problem;
  expectKeys(bounds, ["min", "max"], "bounds");
  const names = Array.from(isList(bounds.min) ? bounds.min : [0], (_, i) => `q${i + 1}`);
  const [min, max] = (["min", "max"] as const).map((corner) => [
    ...expectState(bounds[corner], names, `bounds: ${corner}`),
  ]);
  if (names.length === 0 || min.some((least, i) => least >= max[i]))
    throw new InputError("bounds: min must be below max in every coordinate");
  return {
    names,
    space: realSpace(min, max),
    energy: (state) => expectNumber(problem.energy([...state]), "the energy"),
    read: (state, what) => expectState(state, names, what),
  };
}
