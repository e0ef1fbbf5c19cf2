// Animation, for viewers that play it. Any other shows time 0.
import { type Keyframes, keyframeAt } from "../collision/moving/trajectory.ts";
import type { Vec2 } from "../geometry/polygon.ts";
import type { Panel } from "./panel.ts";
import { element } from "./svg.ts";

/** A longer journey is played faster. In seconds. */
const LONGEST_SHOW = 15;
/** The last moment stays for this share of the journey's time. */
const PAUSE = 0.1;

/** What is to move is drawn about this point, which is the origin of the panel's pixels. */
export function pivotOf({ box, downward }: Panel): Vec2 {
  return [box.min[0], downward ? box.min[1] : box.max[1]];
}

/** Carries markup along a trajectory, from time 0 to `end`, again and again. */
export function inMotion(panel: Panel, trajectory: Keyframes, end: number, markup: readonly string[]): string {
  const within = trajectory.filter(([time]) => time > 0 && time < end);
  const frames = [keyframeAt(trajectory, 0), ...within, keyframeAt(trajectory, end)];
  const times = frames.map(([time]) => time);
  const nested = (type: string, values: readonly string[], children: readonly string[]): string => {
    const moves = end > 0 && values.some((value) => value !== values[0]);
    const animation = moves
      ? [element("animateTransform", { attributeName: "transform", type, ...loop(values, times) })]
      : [];
    return element("g", { transform: `${type}(${values[0]})` }, [...animation, ...children]);
  };
  const degrees = frames.map(([, , , angle]) => (((panel.downward ? 180 : -180) * angle) / Math.PI).toFixed(1));
  const places = frames.map(([, x, y]) => panel.at([x, y]).join(" "));
  return nested(
    "translate",
    places,
    degrees.every((turn) => Number(turn) === 0) ? markup : [nested("rotate", degrees, markup)],
  );
}

/** The attributes of an animation that takes on some values at some times. Precondition: the last is after 0. */
export function loop(values: readonly string[], times: readonly number[]): Record<string, string> {
  const whole = (1 + PAUSE) * times[times.length - 1];
  return {
    values: [...values, values[values.length - 1]].join(";"),
    keyTimes: [...times.map((time) => (time / whole).toFixed(5)), 1].join(";"),
    dur: `${Math.min(whole, LONGEST_SHOW).toFixed(3)}s`,
    repeatCount: "indefinite",
  };
}
