import { type FleetProblem, readFleet } from "../../api/fleets/fleet-problem.ts";
import type { Keyframe } from "../../collision/moving/trajectory.ts";
import { InputError } from "../../errors/input-error.ts";
import type { Grid } from "../../geometry/grid/grid.ts";
import { clamp } from "../../math/scalar.ts";
import type { Result } from "../../planning/result.ts";
import { boxAround } from "../box.ts";
import { stroke, swatch } from "../legend.ts";
import { knownCorners, mapLayer } from "../map-layer.ts";
import { dot } from "../marks.ts";
import { inMotion, pivotOf } from "../motion.ts";
import { panelAround } from "../panel.ts";
import { COLOURS, element, PAINTS, PENS, title } from "../svg.ts";
import { flat } from "../view.ts";
import type { TaskPicture } from "./task-picture.ts";

/** The longer side, in pixels. */
const SIDE = 720;
/** The radius at which a point is drawn, in cells, and the least in pixels. */
const [USUAL_RADIUS, LEAST_RADIUS] = [0.35, 1.5];

/** Each agent in a colour, with its track and a square on its goal. */
export function drawFleet(problem: FleetProblem, result: Result): TaskPicture {
  const { grid, start, goal, names } = readFleet(problem);
  if (result.names.length !== names.length)
    throw new InputError(`the result is for ${result.names.length / 2} agents, but the problem has ${start.length}`);
  const rows = result.status === "solved" ? result.waypoints : [start.flat()];
  const ends = [...start, ...goal].map(flat);
  const panel = panelAround(boxAround([...knownCorners(grid), ...ends]), SIDE, !grid.inMetres);
  const cell = grid.resolution * panel.zoom[0];
  const radius = Math.max(LEAST_RADIUS, drawnRadius(problem, grid) * panel.zoom[0]);
  const penOf = (agent: number): string => PENS[agent % PENS.length];
  const journeys = start.map((_, agent) => turnsOf(rows, agent));

  const tracks = journeys.map((journey, agent) =>
    element("path", { d: panel.trace([journey.map(([, x, y]) => [x, y])]), stroke: penOf(agent) }),
  );
  const goals = goal.map(([x, y], agent) => {
    const [left, top] = panel.at([x, y]).map((middle) => middle - 1.15 * radius);
    return element("rect", { x: left, y: top, width: 2.3 * radius, height: 2.3 * radius, stroke: penOf(agent) });
  });
  const agents = journeys.map((journey, agent) =>
    inMotion(panel, journey, rows.length - 1, [
      title(`agent ${agent + 1}`),
      dot(panel, pivotOf(panel), radius, penOf(agent)),
    ]),
  );
  const faintness = clamp(3 / Math.sqrt(start.length), 0.12, 0.6);
  const layers = [
    mapLayer(panel, grid),
    element("g", { class: "path", fill: "none", "stroke-width": clamp(cell / 8, 0.6, 2), opacity: faintness }, tracks),
    element("g", { class: "goal", fill: "none", "stroke-width": clamp(cell / 12, 0.4, 1.5) }, goals),
    element("g", { class: "agents" }, agents),
  ];
  return {
    rows: [[panel.frame(`Agents: ${start.length}`, [{ name: "x" }, { name: "y" }], layers)]],
    legend: [
      ["agent", element("circle", { cx: 8, cy: -4, r: 5, fill: PENS[0] })],
      swatch("its goal", { fill: COLOURS.paper, edge: PENS[0] }),
      swatch("obstacle", { ...PAINTS.obstacle, fill: PAINTS.obstacle.edge }),
      ...(result.status === "solved" ? [stroke("path", PENS[0], 1)] : []),
    ],
  };
}

/** Of an agent, in the units of the map. */
export function drawnRadius({ radius }: FleetProblem, { resolution }: Grid): number {
  return radius || USUAL_RADIUS * resolution;
}

/** The time steps at which an agent's velocity changes. */
function turnsOf(rows: readonly number[][], agent: number): Keyframe[] {
  const bends = (step: number, at: number): boolean =>
    Math.abs(rows[step - 1][at] - 2 * rows[step][at] + rows[step + 1][at]) > 1e-9;
  return rows.flatMap((row, step): Keyframe[] => {
    const turns = step === 0 || step === rows.length - 1 || bends(step, 2 * agent) || bends(step, 2 * agent + 1);
    return turns ? [[step, row[2 * agent], row[2 * agent + 1], 0]] : [];
  });
}
