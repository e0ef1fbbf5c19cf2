import { durationOf, locate } from "../core/motion.ts";
import type { Session } from "../core/session.ts";
import { fill, h, svg } from "./dom.ts";
import { seriesToken } from "./theme.ts";

/** More names than this would crowd out the plot. */
const MOST_NAMED = 14;

/** Each joint's velocity as a share of its limit, over the same times as the player's. Hidden until there is one. */
export function speedPlot(session: Session): HTMLElement {
  const curves = svg("g");
  const rule = (y: number, name: string): SVGElement => svg("path", { d: `M0 ${y}H1`, class: name });
  const cursor = svg("path", { class: "cursor" });
  const frame = { viewBox: "0 -1.15 1 2.3", preserveAspectRatio: "none", role: "img" };
  const label = "Joint speeds against their limits";
  const plot = svg(
    "svg",
    { ...frame, "aria-label": label },
    rule(-1, "limit"),
    rule(0, "zero"),
    rule(1, "limit"),
    curves,
    cursor,
  );
  const scale = h("div", { className: "scale" }, ...["+limit", "speed", "−limit"].map((text) => h("span", {}, text)));
  const acceleration = h("input", { type: "number", min: "0", step: "any", placeholder: "as given" });
  acceleration.onchange = () =>
    session.edit({
      timing: {
        ...session.loaded.timing,
        ...(acceleration.valueAsNumber > 0 && { maxAcceleration: acceleration.valueAsNumber }),
      },
    });
  const caption = h("label", { className: "caption" }, "Acceleration limit", acceleration);
  const legend = h("ul", { className: "legend" });
  const element = h("div", { className: "speeds", hidden: true }, scale, plot, caption, legend);
  let readings: HTMLElement[] = [];

  const showTime = (): void => {
    const { motion, time } = session;
    if (!motion?.speeds) return;
    cursor.setAttribute("d", `M${time / (durationOf(motion) || 1)} -1.15V1.15`);
    const { values, limits } = motion.speeds;
    const now = values[locate(motion, time).index];
    for (const [joint, reading] of readings.entries())
      reading.textContent = `${Math.round((100 * Math.abs(now[joint])) / limits[joint])}%`;
  };
  session.on("time", showTime);
  session.on("result", () => {
    const { motion, result } = session;
    // It keeps its place, since the view above must not change its size in the middle of a drag.
    element.classList.toggle("stale", !motion?.speeds);
    if (!motion?.speeds || !result) return;
    element.hidden = false;
    caption.title = motion.notes.join("\n");
    acceleration.value = String(Number(session.problem.timing?.maxAcceleration) || "");
    acceleration.placeholder = motion.notes.some((note) => note.startsWith("no acceleration"))
      ? "1, assumed"
      : "as given";
    const { values, limits } = motion.speeds;
    const colorOf = (joint: number): string => `var(--${seriesToken(joint)})`;
    const end = durationOf(motion) || 1;
    const curveOf = (limit: number, joint: number): SVGElement => {
      const points = values.map(
        (row, i) => `${(motion.times[i] / end).toFixed(4)},${(-row[joint] / limit).toFixed(3)}`,
      );
      const title = svg("title", {}, `${result.names[joint]}: limit ${limit} a second`);
      return svg("polyline", { points: points.join(" "), stroke: colorOf(joint) }, title);
    };
    fill(curves, ...limits.map(curveOf));
    readings = limits.length > MOST_NAMED ? [] : limits.map(() => h("b"));
    const keys = readings.map((reading, joint) => {
      const key = h("li", {}, result.names[joint], reading);
      key.style.setProperty("--color", colorOf(joint));
      return key;
    });
    fill(legend, ...keys);
    showTime();
  });
  return element;
}
