import { createWorld, type FleetProblem, type Obstacle, type Pose, type Problem, type World } from "cfree";
import { gridOf, type PaintedCells, paintedGrid } from "./painted-grid.ts";

/** What the user has changed in a loaded problem. Plain data, and small enough to send with every move of the mouse. */
export interface Edits {
  readonly start?: Problem["start"];
  readonly goal?: Problem["goal"];
  readonly timing?: Problem["timing"];
  /** New poses of obstacles, by their places in the loaded world. Null takes one away. */
  readonly poses?: Readonly<Record<number, Pose | null>>;
  readonly added?: readonly Obstacle[];
  readonly cells?: PaintedCells;
  readonly agents?: FleetProblem["agents"];
}

/** The robot and the obstacles' shapes stay the same objects, so all that the library has prepared for them is kept. */
export function applyEdits(problem: Problem, edits: Edits): Problem {
  const { start, goal, timing, cells, agents } = edits;
  const grid = gridOf(problem);
  if ("task" in problem)
    return { ...problem, ...(agents && { agents }), ...(grid && cells && { grid: paintedGrid(grid, cells) }) };
  const world = editedWorld(problem.world, edits);
  return {
    ...problem,
    ...(world && { world }),
    ...(start && { start }),
    ...(goal && { goal }),
    ...(timing && { timing }),
  };
}

function editedWorld(world: World | undefined, { poses, added, cells }: Edits): World | undefined {
  if (!poses && !added && !cells) return world;
  const { obstacles, padding, allowed, bounds, grid, geoOrigin } = world ?? createWorld();
  const kept = obstacles.flatMap((obstacle, i) => (poses?.[i] === null ? [] : [{ ...obstacle, ...poses?.[i] }]));
  const map = grid && cells ? paintedGrid(grid, cells) : grid;
  return createWorld([...kept, ...(added ?? [])], { padding, allowed, bounds, grid: map, geoOrigin });
}
