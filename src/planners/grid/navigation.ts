import { InputError } from "../../errors/input-error.ts";
import { type Option, readOptions } from "../../planning/planner-options.ts";
import { BestFirst } from "./best-first.ts";
import { Labels, MOVE, SOURCE } from "./labels.ts";
import type { Lattice } from "./lattice.ts";
import { Policy } from "./mdp.ts";
import type { Moves } from "./moves.ts";
import { MDP_OPTIONS, movesFor, STEP_OPTIONS, terrainFor, type ValuesOf, WEIGHTED_OPTIONS } from "./options.ts";
import { type CellRoute, type Course, NO_TARGET, type Spread } from "./search.ts";
import { Wavefront } from "./wavefront.ts";

/** A navigation function: a value at each node that falls along the way to a goal, with no other minimum. */
export interface Navigation {
  /** What the values are. */
  readonly name: string;
  /** Infinity where there is no way. */
  valueAt(node: number): number;
  nextOf(node: number): number | undefined;
  /** Precondition: there is a way. */
  routeFrom(node: number): CellRoute;
}

interface Recipe {
  readonly options: Readonly<Record<string, unknown>>;
  build(lattice: Lattice, goals: readonly number[]): Navigation;
}

/** Each reads the options of its planner. */
export const NAVIGATIONS = {
  wavefront: recipe("wavefront", STEP_OPTIONS, (lattice, goals, options) => {
    const moves = movesFor(lattice, options);
    return {
      name: "moves to the goal",
      ...flooded(moves, goals, Math.floor, (course) => new Wavefront(moves, course)),
    };
  }),
  dijkstra: recipe("dijkstra", WEIGHTED_OPTIONS, (lattice, goals, options) => {
    const [moves, terrain] = [movesFor(lattice, options), terrainFor(lattice, options)];
    const inUnits = (cells: number): number => cells * lattice.grid.resolution;
    const spread = (course: Course): Spread => new BestFirst(moves, terrain, course, false);
    return { name: "cost to the goal", ...flooded(moves, goals, inUnits, spread) };
  }),
  mdp: recipe("mdp", MDP_OPTIONS, (lattice, goals, options) => {
    const policy = policyFor(lattice, options);
    for (const _ of policy.solve(goals));
    return navigationOf(policy);
  }),
};

export function policyFor(lattice: Lattice, options: ValuesOf<typeof MDP_OPTIONS>): Policy {
  if (lattice.grid.dimension === 3) throw new InputError("mdp needs a grid in the plane, not voxels");
  if (options.slip === 1) throw new InputError("slip must be below 1, or no move would go where it is aimed");
  return new Policy(movesFor(lattice, options), terrainFor(lattice, options), options);
}

export function navigationOf(policy: Policy): Navigation {
  const { offsets, lattice } = policy.moves;
  const valueAt = (node: number): number => policy.values[node] * lattice.grid.resolution;
  return {
    name: "expected cost to the goal",
    valueAt,
    nextOf: (node) => (policy.moveAt(node) < 0 ? undefined : node + offsets[policy.moveAt(node)]),
    routeFrom: (node) => ({ nodes: policy.runFrom(node), cost: valueAt(node) }),
  };
}

function flooded(
  moves: Moves,
  goals: readonly number[],
  toValue: (label: number) => number,
  begin: (course: Course) => Spread,
): Omit<Navigation, "name"> {
  const labels = new Labels(moves.lattice);
  const spread = begin({ labels, sources: goals, target: NO_TARGET });
  spread.advance(labels.marks.length);
  const valueAt = (node: number): number => toValue(labels.costOf(node));
  return {
    valueAt,
    nextOf(node) {
      const move = labels.marks[node] & MOVE;
      return valueAt(node) === Infinity || move === SOURCE ? undefined : node - moves.offsets[move];
    },
    routeFrom: (node) => ({ nodes: spread.wayBack(node), cost: valueAt(node) }),
  };
}

function recipe<Values extends Record<string, unknown>>(
  name: string,
  known: { readonly [Name in keyof Values]: Option<Values[Name]> },
  build: (lattice: Lattice, goals: readonly number[], options: Values) => Navigation,
): (given: Readonly<Record<string, unknown>>) => Recipe {
  return (given) => {
    const options = readOptions(known, given, name);
    return { options, build: (lattice, goals) => build(lattice, goals, options) };
  };
}
