import type { Trajectory } from "../collision/moving/trajectory.ts";
import { keyframeAt } from "../collision/moving/trajectory.ts";
import type { World } from "../collision/world.ts";
import type { Vec2 } from "../geometry/polygon.ts";
import type { Shape } from "../geometry/shape.ts";
import { brief } from "../math/scalar.ts";
import { translation } from "../math/transform.ts";
import type { Result, Solved } from "../planning/result.ts";
import { solid } from "./marks.ts";
import type { Panel } from "./panel.ts";
import { silhouetteOf } from "./silhouette.ts";
import { COLOURS, element, PAINTS, type Paint, text, title } from "./svg.ts";

/** A longer journey is played faster. In seconds. */
const LONGEST_SHOW = 15;
/** The last moment stays for this share of the journey's time. */
const PAUSE = 0.1;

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
    ...movers.map(({ name, shape, trajectory }) => inMotion(panel, name, shape, PAINTS.moving, trajectory, end)),
    ...(journey ? [inMotion(panel, "robot", robot, PAINTS.passing, journey, end), ...waitsOf(panel, journey)] : []),
  ]);
}

function journeyOf({ waypoints, times }: Solved): Trajectory | undefined {
  return times?.map((time, i) => [time, waypoints[i][0], waypoints[i][1], waypoints[i][2] ?? 0]);
}

function inMotion(
  panel: Panel,
  name: string | undefined,
  shape: Shape,
  paint: Paint,
  trajectory: Trajectory,
  end: number,
): string {
  const [left, top] = [panel.box.min[0], panel.downward ? panel.box.min[1] : panel.box.max[1]];
  // Drawn about the corner of the panel, which is the origin of its pixels.
  const body = solid(panel, [silhouetteOf(shape, translation([left, top, 0]), Infinity)], paint);
  const whole = (1 + PAUSE) * end;
  const within = trajectory.filter(([time]) => time > 0 && time < end);
  const frames = [keyframeAt(trajectory, 0), ...within, keyframeAt(trajectory, end)];
  const nested = (type: string, values: readonly string[], children: readonly string[]): string => {
    const animation = element("animateTransform", {
      attributeName: "transform",
      type,
      values: [...values, values[values.length - 1]].join(";"),
      keyTimes: [...frames.map(([time]) => (time / whole).toFixed(5)), 1].join(";"),
      dur: `${Math.min(whole, LONGEST_SHOW).toFixed(3)}s`,
      repeatCount: "indefinite",
    });
    return element("g", { transform: `${type}(${values[0]})` }, [...(end > 0 ? [animation] : []), ...children]);
  };
  const degrees = frames.map(([, , , angle]) => (((panel.downward ? 180 : -180) * angle) / Math.PI).toFixed(1));
  const places = frames.map(([, x, y]) => panel.at([x, y]).join(" "));
  return nested("translate", places, [...(name === undefined ? [] : [title(name)]), nested("rotate", degrees, body)]);
}

function waitsOf(panel: Panel, journey: Trajectory): string[] {
  return journey.slice(1).flatMap(([until, ...place], i) => {
    const [since, ...before] = journey[i];
    if (until === since || place.some((value, k) => value !== before[k])) return [];
    const [x, y] = panel.at([place[0], place[1]]);
    const style = { "font-size": 11, stroke: COLOURS.paper, "stroke-width": 3, "paint-order": "stroke" };
    return text(`waits ${brief(until - since, 2)} s`, { class: "wait", x: x + 8, y: y + 4, ...style });
  });
}
