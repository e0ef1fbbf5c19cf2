import type { Checker } from "../collision/checker.ts";
import type { Embodiment } from "../collision/embodiment.ts";
import type { Random } from "../math/random.ts";
import type { PointTargets } from "../robots/point-targets.ts";
import type { Path, Space, State } from "../spaces/space.ts";
import type { Constraints } from "./constraints.ts";
import type { Crew } from "./crew.ts";
import type { Failure } from "./result.ts";
import type { RobotByRobot } from "./robot-by-robot.ts";
import type { Shortcuts } from "./shortcuts.ts";
import type { Sketch } from "./trace.ts";

/** Where a sampling planner works, whatever the query. */
export interface Domain {
  readonly space: Space;
  readonly checker: Checker;
  /** A motion that is free says nothing of its reverse. */
  readonly directed: boolean;
  /** Motions are the space's own, so each piece of a free one is free. Not so with a user's local planner. */
  readonly straight: boolean;
  /** The robot's shape in the workspace. A user's callback has none. */
  readonly body?: Embodiment;
  /** The checker counts what breaks them as not free. */
  readonly constraints?: Constraints;
  /** For a team: what a tree falls back on where a motion of all members is blocked. */
  readonly robotByRobot?: RobotByRobot | undefined;
  /** Equal for two domains only if the same motions are free in both. Nothing where that cannot be told. */
  fingerprint(): string | undefined;
}

/** Goal states that cannot be listed. */
export interface GoalRegion {
  contains(state: State): boolean;
  /** One try at a free state of the region. */
  draw(random: Random, out: State): boolean;
  /** The targets, if the region only puts some points at places in the world. */
  readonly points?: PointTargets;
  /** How a state misses the region. */
  explain?(state: State): string | undefined;
  /** Which of the problem's goals a state of the region meets. */
  indexOf?(state: State): number | undefined;
  /** Of those of its goals that plainly hold no free state. */
  readonly faults?: readonly string[];
  /** After so many tries in vain, it counts as empty. 0 where it plainly is. */
  readonly patience?: number;
  /** Why those tries failed. */
  diagnose?(): { readonly reason: string };
}

/** What a sampling planner is given. The start and every goal are free, and there is at least one goal. */
export interface SearchProblem extends Domain {
  readonly start: State;
  readonly goals: readonly State[];
  /** A path may also end anywhere in this. `goals` are some of its states. */
  readonly region?: GoalRegion;
  /** Given if the path will be shortened. A planner may then prove shortcuts in place of its own motions. */
  readonly shortcuts?: Shortcuts;
}

export function nearestGoalsFirst({ space, start, goals }: SearchProblem): State[] {
  return goals.toSorted((a, b) => space.distance(start, a) - space.distance(start, b));
}

export type Edge = readonly [State, State];

export interface SearchContext {
  readonly random: Random;
  /** Only where several workers share the search. */
  readonly crew?: Crew;
  /** Someone looks at each iteration, so they should be small. */
  readonly watched?: boolean;
  /** Tells the driver how to list the tree or roadmap, should a picture be wanted. */
  show(edges: () => Iterable<Edge>): void;
  /** The same for curves, cells and fields. A later call replaces an earlier one. */
  sketch(parts: () => Sketch): void;
  /** Adds to the result's count of expanded cells or nodes. */
  count(expanded: number): void;
}

/** A certified path that is better than all that came before it. */
export interface Improvement<Route = Path> {
  readonly path: Route;
  readonly cost: number;
}

/**
 * A planner at work. It yields after each iteration, which is a short step, and returns a certified path from the start
 * to a goal, or why it gave up. An anytime planner yields each improvement instead, and the last is the result.
 * A `Route` is a path in its family's own form, and has no `status`.
 */
export type Search<Route = Path> = Generator<Improvement<Route> | undefined, Route | Failure | undefined, void>;

/** A part of a search, which yields after each short step and ends in a value. */
export type Steps<Value = void> = Generator<undefined, Value, void>;

/** Work that makes a certified path better in place. The path is whole and certified at every yield. */
export type Refinement = Generator<void, void, void>;

/** The context of a search within another, which has nothing to show. */
export const UNSEEN: Omit<SearchContext, "random"> = { show() {}, sketch() {}, count() {} };

/** Runs a search within another, for so many iterations at most. Precondition: it is no anytime search. */
export function* withinIterations(search: Search, most: number): Steps<Path | undefined> {
  for (let done = 0; done < most; done++) {
    const step = search.next();
    if (step.done) return Array.isArray(step.value) ? step.value : undefined;
    yield;
  }
  return undefined;
}
