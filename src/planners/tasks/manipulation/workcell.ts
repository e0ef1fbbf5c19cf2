import type { Checker } from "../../../collision/checker.ts";
import type { Random } from "../../../math/random.ts";
import type { Failure } from "../../../planning/result.ts";
import type { Domain, Search, SearchProblem } from "../../../planning/search.ts";
import type { Path, Space, State } from "../../../spaces/space.ts";

/** A way to hold an object, or a place where it can rest. `id` is unique among all of these in a workcell. */
interface Choice {
  readonly id: number;
  readonly name: string;
  /** The object's place in the list. */
  readonly object: number;
}

export type Grasp = Choice;
export type Placement = Choice;

export interface Movable {
  readonly name: string;
  readonly grasps: readonly Grasp[];
  readonly placements: readonly Placement[];
  readonly start: Placement;
  /** It may end at any of these. */
  readonly goals: readonly Placement[];
}

/** What the planner of manipulation sees. The start is free among the objects where they start. */
export interface Workcell {
  readonly space: Space;
  readonly objects: readonly Movable[];
  readonly start: State;
  /** Where the robot must end, if that matters. It is free of the fixed obstacles. */
  readonly goal: State | undefined;
  /** The robot with what it holds, among the fixed obstacles and some objects at rest. */
  among(held: Grasp | undefined, resting: readonly Placement[]): Domain;
  /** The same with one object, and no fixed obstacle. */
  against(held: Grasp | undefined, resting: Placement): Checker;
  /** One try at a state that takes this grasp here, and is free of the fixed obstacles both before and after. */
  reach(placement: Placement, grasp: Grasp, random: Random): State | undefined;
  /** Why all tries at these placements of one object failed. */
  diagnose(placements: readonly Placement[]): Failure;
  /** The planner of single motions. */
  connect(problem: SearchProblem): Search;
  /** Tells what holds the search up, for the user to know if time runs out. */
  report(hindrance: string | undefined): void;
}

/** A state in which the robot can take or leave an object. Its own start and goal have no `grip`. */
export interface Stance {
  readonly id: number;
  readonly state: State;
  readonly grip?: { readonly placement: Placement; readonly grasp: Grasp };
}

/** A transit, with an empty hand, or a transfer. */
export interface Move {
  readonly from: Stance;
  readonly to: Stance;
  readonly held: Grasp | undefined;
  /** Of all objects but the one that is held. */
  readonly resting: readonly Placement[];
}

export interface ProvenMove extends Move {
  readonly path: Path;
}
