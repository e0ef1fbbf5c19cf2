import type { GridFrame } from "../geometry/grid/grid.ts";

/** A line through points. */
export interface Curve {
  readonly points: number[][];
  /** From each point to the nearest obstacle, on a Voronoi diagram. */
  readonly clearances?: number[];
}

/** A piece of space that a planner cut out. */
export interface Region {
  /** Its corners as [x, y]. For a piece of a space with more dimensions, those of its outline seen from above. */
  readonly ring: number[][];
  /** A `"chosen"` one is free, and on the way to the goal. */
  readonly kind: "free" | "mixed" | "blocked" | "chosen";
  /** The regions that a path can enter from this one, by their places in the list. */
  readonly neighbours?: number[];
  /** For a piece of a space with more dimensions: the box around it. */
  readonly box?: { readonly min: number[]; readonly max: number[] };
}

/** Numbers on square cells of the plane. */
export interface ScalarField extends GridFrame {
  /** What the numbers are, for a legend. */
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** Row by row, from the origin. Null where a cell has no value. */
  readonly values: (number | null)[];
  /** It is smooth, and is drawn with level lines. */
  readonly smooth?: boolean;
}

/** What a planner built, in the coordinates of the workspace. */
export interface Sketch {
  /** The arcs of a diagram or a skeleton. */
  readonly curves?: Curve[];
  readonly regions?: Region[];
  readonly field?: ScalarField;
}

export interface Trace extends Sketch {
  /** Of the planner's trees, roadmap or graph, each between two states. */
  readonly edges: [number[], number[]][];
}
