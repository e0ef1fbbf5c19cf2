import type { Checker } from "../../../../collision/checker.ts";
import { brief } from "../../../../math/scalar.ts";
import { definePlanner } from "../../../../planning/planner.ts";
import { countOption, sizeOption } from "../../../../planning/planner-options.ts";
import type { Search, SearchContext } from "../../../../planning/search.ts";
import type { Sketch } from "../../../../planning/trace.ts";
import type { State } from "../../../../spaces/space.ts";
import { type FieldProblem, growthOf } from "../problem.ts";
import { edgesOf } from "../sketch.ts";
import { type Chart, type ChartOptions, chartOf } from "./chart.ts";
import { Levels } from "./levels.ts";
import { NO_NODE } from "./network.ts";
import { centreOf, Streamline } from "./streamline.ts";

/** A start or a goal joins the open cells within this many of its own. */
const ENTRY_CELLS = 4;
const MOVES_PER_YIELD = 32;

/**
 * Harmonic potential (Connolly, Burns and Weiss, 1990): solves Laplace's equation with the walls at one value and a
 * source at each goal. A harmonic function has no local extremum, so its descent ends at a goal. Resolution complete.
 */
function* searchHarmonic({ checker, start, goals }: FieldProblem, context: SearchContext, chart: Chart): Search {
  const { network, factors, grid } = chart;
  const near = goals.find((goal) => Math.hypot(goal[0] - start[0], goal[1] - start[1]) <= grid.resolution);
  if (near && checker.certify(start, near)) return [start, near];

  const exits = new Map<number, { readonly cell: number; readonly goal: State }>();
  for (const goal of goals)
    for (const cell of entriesOf(chart, checker, goal)) exits.set(network.nodeOf[cell], { cell, goal });
  const levels = new Levels(network, factors, exits.keys());
  context.sketch(() => sketchLevels(chart, levels));
  const reached = new Set([...exits.keys()].map((node) => network.components.find(node)));
  const entry = entriesOf(chart, checker, start).find((cell) =>
    reached.has(network.components.find(network.nodeOf[cell])),
  );
  if (entry === undefined) {
    const reason = `no path leads from the start to the goal through cells of ${brief(grid.resolution, 3)}`;
    return { status: "no-path", reason };
  }

  const line = new Streamline(chart, checker, levels.values, [start], entry);
  context.show(() => edgesOf(line.path));
  while (levels.values[line.node] === Infinity && levels.deepen()) yield;
  for (let moves = 1; !exits.has(line.node) && line.flow(); moves++) if (moves % MOVES_PER_YIELD === 0) yield;
  const exit = exits.get(line.node);
  if (exit && (line.goTo(exit.goal) || (line.walk(exit.cell) && line.goTo(exit.goal)))) return line.path;
  const place = [...line.path[line.path.length - 1]];
  return { status: "stuck", reason: "the descent passes too close to an obstacle to be proven free", place };
}

/** The nearest open cell that the robot can go straight to, in each connected part that has one close by. */
function entriesOf(chart: Chart, checker: Checker, state: State): number[] {
  const { grid, network } = chart;
  const [x, y] = grid.toLattice(state);
  const close: { readonly cell: number; readonly distance: number }[] = [];
  for (let row = Math.floor(y) - ENTRY_CELLS; row <= y + ENTRY_CELLS; row++) {
    for (let column = Math.floor(x) - ENTRY_CELLS; column <= x + ENTRY_CELLS; column++) {
      if (network.at(column, row) === NO_NODE) continue;
      close.push({ cell: row * grid.width + column, distance: Math.hypot(column + 0.5 - x, row + 0.5 - y) });
    }
  }
  const entries = new Map<number, number>();
  for (const { cell } of close.sort((a, b) => a.distance - b.distance)) {
    const component = network.components.find(network.nodeOf[cell]);
    if (!entries.has(component) && checker.certify(state, centreOf(chart, cell))) entries.set(component, cell);
  }
  return [...entries.values()];
}

/** One value for each block: that of the node at its middle. */
function sketchLevels({ grid, network }: Chart, levels: Levels): Sketch {
  while (levels.deepen());
  const { block } = network;
  const [width, height] = [Math.ceil(grid.width / block), Math.ceil(grid.height / block)];
  const values = Array.from({ length: width * height }, (_, i) => {
    const node = network.at(((i % width) + 0.5) * block, (Math.floor(i / width) + 0.5) * block);
    return node === NO_NODE || levels.values[node] === Infinity ? null : levels.values[node];
  });
  const frame = { resolution: block * grid.resolution, origin: [...grid.origin], yaw: grid.yaw };
  return { field: { name: "harmonic potential", width, height, ...frame, values, smooth: true } };
}

export const harmonic = definePlanner<ChartOptions, FieldProblem>(
  {
    name: "harmonic",
    family: "potential",
    summary: "Descends a solution of Laplace's equation on a grid, which has no local minimum.",
    problems: ["point", "disc"],
    completeness: "resolution",
    optimality: "none",
  },
  {
    resolution: sizeOption(undefined, "The side of a cell, in a world with no grid. By default 1/512 of the bounds."),
    maxCells: countOption(40_000, "About the most unknowns. On a map with more free cells, they are pooled in blocks."),
  },
  (problem, context, options) =>
    searchHarmonic(problem, context, chartOf(problem.world, growthOf(problem.scene), options)),
);
