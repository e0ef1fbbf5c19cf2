import type { Vec2 } from "../../../geometry/plane/predicates.ts";
import type { Vec3 } from "../../../math/vec3.ts";
import type { GoalRegion, Search, SearchProblem } from "../../../planning/search.ts";
import type { Path, State } from "../../../spaces/space.ts";

/** A part's place in the list. */
export type Part = number;

/** Some parts as one rigid body, which is to come clear of some others. Its `region` holds the states that are clear. */
export interface Escape extends SearchProblem {
  readonly region: GoalRegion;
  /** Of the body. A turn counts in a distance by this. */
  readonly radius: number;
  /** Moved along a unit vector until it is clear, whatever is in the way. */
  pulled(state: State, direction: Vec3): State;
}

/** What the planners of assemblies see. */
export interface Assembly {
  readonly names: readonly string[];
  readonly fixed: readonly Part[];
  /** Each of these must end apart from all other parts. */
  readonly wanted: readonly Part[];
  readonly tolerance: number;
  /** Unit vectors along which a part is likely to slide, or about which it is likely to turn. */
  axesOf(part: Part): readonly Vec3[];
  /** The outer rings of a part's polygons, and of their cores. Precondition: it is made of polygons. */
  outlinesOf(part: Part): { readonly whole: readonly Vec2[][]; readonly core: readonly Vec2[][] };
  /** Precondition: none of the moving parts is fixed, and the core of each is free where it starts. */
  escape(moving: readonly Part[], rest: readonly Part[]): Escape;
  /** The planner of free motions. */
  connect(problem: SearchProblem): Search;
  /** Tells which parts are left, for the user to know if time runs out. */
  report(left: readonly Part[]): void;
}

/** Some parts leave those that they were with, along a proven path. */
export interface Separation {
  readonly moving: readonly Part[];
  readonly path: Path;
}

export function without(parts: readonly Part[], gone: readonly Part[]): Part[] {
  return parts.filter((part) => !gone.includes(part));
}

export function listed({ names }: Pick<Assembly, "names">, parts: readonly Part[]): string {
  return parts.map((part) => names[part]).join(", ");
}
