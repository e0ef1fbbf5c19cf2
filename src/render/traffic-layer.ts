import type { Keyframes } from "../collision/moving/trajectory.ts";
import type { World } from "../collision/world.ts";
import type { Vec2 } from "../geometry/polygon.ts";
import type { Shape } from "../geometry/shape.ts";
import { brief } from "../math/scalar.ts";
import { translation } from "../math/transform.ts";
import type { Result, Solved } from "../planning/result.ts";
import { solid } from "./marks.ts";
import { inMotion, pivotOf } from "./motion.ts";
import type { Panel } from "./panel.ts";
import { silhouetteOf } from "./silhouette.ts";
import { COLOURS, element, PAINTS, type Paint, text, title } from "./svg.ts";

interface Mover {
  readonly name?: string;
  readonly shape: Shape;
  readonly trajectory: Keyframes;
}

/**
 * The moving obstacles with their tracks, and where the robot waits. A viewer that plays animations shows them all in
 * motion, and any other shows them at time 0.
 */
export function trafficLayer(panel: Panel, { obstacles }: World, robot: Shape, result: Result): string {
  const journey = result.status === "solved" ? journeyOf(result) : undefined;
  const movers = obstacles.flatMap(({ trajectory, ...rest }) => (trajectory ? { ...rest, trajectory } : []));
  const end = journey?.at(-1)?.[0] ?? Math.max(...movers.map(({ trajectory }) => trajectory[trajectory.length - 1][0]));
  const tracks = movers.map(({ trajectory }) => trajectory.map(([, x, y]): Vec2 => [x, y]));
  return element("g", { class: "traffic", "fill-opacity": 0.6 }, [
    element("path", { d: panel.trace(tracks), fill: "none", stroke: PAINTS.moving.edge, "stroke-dasharray": "2 5" }),
    ...movers.map((mover) => moverLayer(panel, mover, PAINTS.moving, end)),
    ...(journey
      ? [
          moverLayer(panel, { name: "robot", shape: robot, trajectory: journey }, PAINTS.passing, end),
          ...waitsOf(panel, journey),
        ]
      : []),
  ]);
}

function journeyOf({ waypoints, times }: Solved): Keyframes | undefined {
  return times?.map((time, i) => [time, waypoints[i][0], waypoints[i][1], waypoints[i][2] ?? 0]);
}

function moverLayer(panel: Panel, { name, shape, trajectory }: Mover, paint: Paint, end: number): string {
  const body = solid(panel, [silhouetteOf(shape, translation([...pivotOf(panel), 0]), Infinity)], paint);
  return inMotion(panel, trajectory, end, [...(name === undefined ? [] : [title(name)]), ...body]);
}

function waitsOf(panel: Panel, journey: Keyframes): string[] {
  return journey.slice(1).flatMap(([until, ...place], i) => {
    const [since, ...before] = journey[i];
    if (until === since || place.some((value, k) => value !== before[k])) return [];
    const [x, y] = panel.at([place[0], place[1]]);
    const style = { "font-size": 11, stroke: COLOURS.paper, "stroke-width": 3, "paint-order": "stroke" };
    return text(`waits ${brief(until - since, 2)} s`, { class: "wait", x: x + 8, y: y + 4, ...style });
  });
}
