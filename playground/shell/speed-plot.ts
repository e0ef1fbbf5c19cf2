import { durationOf, locate, type Motion } from "../core/motion.ts";
import type { Session } from "../core/session.ts";
import { fill, h, svg } from "./dom.ts";
import { seriesToken } from "./theme.ts";

/** More names than this would crowd out the plot. */
const MOST_NAMED = 14;

/** Each joint's velocity as a share of its limit, over the same times as the player's. Hidden until there is one. */
export function speedPlot(session: Session): HTMLElement {
  const curves = svg("g");
  const cursor = svg("path", { class: "cursor" });
  const scale = h("div", { className: "scale" }, ...["+limit", "speed", "−limit"].map((text) => h("span", {}, text)));
  const legend = h("ul", { className: "legend" });
  const element = h(
    "div",
    { className: "speeds", hidden: true },
    scale,
    plotOf(curves, cursor),
    accelerationField(session),
    legend,
  );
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
    const { limits } = motion.speeds;
    fill(curves, ...curvesOf(motion, motion.speeds, result.names));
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

/** Time runs from 0 to 1, and the limits lie at 1 and -1. */
function plotOf(...marks: readonly SVGElement[]): SVGElement {
  const rule = (y: number, name: string): SVGElement => svg("path", { d: `M0 ${y}H1`, class: name });
  const frame = { viewBox: "0 -1.15 1 2.3", preserveAspectRatio: "none", role: "img" };
  const rules = [rule(-1, "limit"), rule(0, "zero"), rule(1, "limit")];
  return svg("svg", { ...frame, "aria-label": "Joint speeds against their limits" }, ...rules, ...marks);
}

function curvesOf(
  motion: Motion,
  { values, limits }: NonNullable<Motion["speeds"]>,
  names: readonly string[],
): SVGElement[] {
  const end = durationOf(motion) || 1;
  return limits.map((limit, joint) => {
    const points = values.map((row, i) => `${(motion.times[i] / end).toFixed(4)},${(-row[joint] / limit).toFixed(3)}`);
    const title = svg("title", {}, `${names[joint]}: limit ${limit} a second`);
    return svg("polyline", { points: points.join(" "), stroke: colorOf(joint) }, title);
  });
}

function accelerationField(session: Session): HTMLElement {
  const input = h("input", { type: "number", min: "0", step: "any", placeholder: "as given" });
  const label = h("label", { className: "caption" }, "Acceleration limit", input);
  input.onchange = () => {
    const limit = input.valueAsNumber > 0 && { maxAcceleration: input.valueAsNumber };
    session.edit({ timing: { ...session.loaded.timing, ...limit } });
  };
  session.on("result", () => {
    const { motion, problem } = session;
    if (!motion?.speeds) return;
    label.title = motion.notes.join("\n");
    input.value = String(Number(problem.timing?.maxAcceleration) || "");
    input.placeholder = motion.notes.some((note) => note.startsWith("no acceleration")) ? "1, assumed" : "as given";
  });
  return label;
}

function colorOf(joint: number): string {
  return `var(--${seriesToken(joint)})`;
}
