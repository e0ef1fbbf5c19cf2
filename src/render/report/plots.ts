import { brief } from "../../math/scalar.ts";
import { ticks } from "../panel.ts";
import { duration } from "../phrases.ts";
import { element, pixels, text, title } from "../svg.ts";
import type { Spread } from "./spread.ts";

/** The runs of one planner. The spreads are of those that it solved. */
export interface Series {
  readonly name: string;
  readonly colour: string;
  readonly runs: number;
  readonly times: Spread;
  readonly lengths: Spread;
}

interface Axis {
  /** In pixels, from the left of the picture. */
  at(value: number): number;
  readonly ticks: readonly (readonly [value: number, label: string])[];
}

const WIDTH = 380;
const [LEFT, RIGHT, TOP, BELOW] = [42, WIDTH - 24, 10, 24];
const CURVE_HEIGHT = 190;
const ROW_HEIGHT = 44;
/** Beyond this many runs, the dots stand for evenly spaced quantiles. */
const MOST_DOTS = 80;
/** A time of 0, which a coarse clock gives, has no logarithm. */
const LEAST_MS = 0.001;

/** For each planner, the share of its runs that were solved within a time. */
export function plotSuccess(all: readonly Series[]): string {
  const axis = timeAxis(all);
  const heightOf = (share: number): number => pixels(TOP + (1 - share) * CURVE_HEIGHT);
  const levels = [0, 0.25, 0.5, 0.75, 1].flatMap((share) => [
    rule(`M${LEFT} ${heightOf(share)}H${RIGHT}`),
    text(`${100 * share}%`, { x: LEFT - 6, y: heightOf(share) + 4, "text-anchor": "end", opacity: 0.75 }),
  ]);
  const curves = all.map(({ name, colour, runs, times }) => {
    // Of the steps in one column of pixels, the last is kept.
    const steps = new Map(times.steps.map(([time, solved]) => [Math.round(axis.at(time)), heightOf(solved / runs)]));
    const d = `M${LEFT} ${heightOf(0)}${[...steps].map(([x, y]) => `H${x}V${y}`).join("")}H${RIGHT}`;
    return element("path", { class: "curve", d, fill: "none", stroke: colour, "stroke-width": 2 }, [title(name)]);
  });
  return picture("Success over time", axis, CURVE_HEIGHT, [...levels, ...curves]);
}

export function plotTimes(all: readonly Series[]): string {
  return plotSpreads("Time", all, "times", timeAxis(all), duration);
}

export function plotLengths(all: readonly Series[]): string {
  const [least, most] = rangeOf(all.map(({ lengths }) => lengths));
  const margin = Math.max(0.04 * (most - least), 0.005 * most) || 1;
  const [lower, upper] = [Math.max(0, least - margin), most + margin];
  const axis = {
    at: (value: number) => across((value - lower) / (upper - lower)),
    ticks: ticks(lower, upper, RIGHT - LEFT),
  };
  return plotSpreads("Length", all, "lengths", axis, (length) => brief(length, 4));
}

/** A row for each planner: a box between the quartiles, a bar at the median, and a dot for each run. */
function plotSpreads(
  heading: string,
  all: readonly Series[],
  key: "times" | "lengths",
  axis: Axis,
  written: (value: number) => string,
): string {
  const rows = all.map(({ name, colour, [key]: spread }, row) => {
    const y = TOP + row * ROW_HEIGHT + 28;
    const label = text(spread.count > 0 ? name : `${name}: none solved`, { x: LEFT + 3, y: y - 13 });
    if (spread.count === 0) return label;
    const values = [0, 0.25, 0.5, 0.75, 1].map((share) => spread.quantile(share));
    const [least, lower, median, upper, most] = values.map(axis.at);
    const count = Math.min(spread.count, MOST_DOTS);
    const dots = Array.from({ length: count }, (_, i) => {
      const cx = axis.at(spread.quantile(i / (count - 1 || 1)));
      // The golden ratio scatters neighbours evenly across the row.
      return element("circle", { cx, cy: y - 6 + 12 * ((0.5 + 0.618 * i) % 1), r: 1.6, opacity: 0.6 });
    });
    const box = { x: lower, y: y - 8, width: upper - lower, height: 16, rx: 2, stroke: colour, "fill-opacity": 0.18 };
    return element("g", { class: "spread" }, [
      title(`${name}: median ${written(values[2])}, from ${written(values[0])} to ${written(values[4])}`),
      label,
      element("g", { fill: colour }, [
        element("path", { d: `M${least} ${y}H${lower}M${upper} ${y}H${most}`, stroke: colour }),
        element("rect", box),
        ...dots,
        element("path", { d: `M${median} ${y - 9}v18`, stroke: colour, "stroke-width": 3 }),
      ]),
    ]);
  });
  return picture(heading, axis, all.length * ROW_HEIGHT, rows);
}

/** Logarithmic, since one planner may be a thousand times as quick as another. */
function timeAxis(all: readonly Series[]): Axis {
  const [least, most] = rangeOf(all.map(({ times }) => times)).map((time) => Math.log10(Math.max(time, LEAST_MS)));
  const [lower, upper] = [least - 0.2, most + 0.2];
  const powers = Array.from({ length: Math.ceil(upper) - Math.floor(lower) }, (_, i) => Math.floor(lower) + i);
  const factors = upper - lower < 2 ? [1, 2, 5] : upper - lower < 3 ? [1, 3] : [1];
  const marks = powers
    .filter((power) => upper - lower < 6 || power % 2 === 0)
    .flatMap((power) => factors.map((factor) => factor * 10 ** power))
    .filter((time) => time >= 10 ** lower && time <= 10 ** upper);
  return {
    at: (time) => across((Math.log10(Math.max(time, LEAST_MS)) - lower) / (upper - lower)),
    ticks: marks.map((time) => [time, duration(time)]),
  };
}

function rangeOf(spreads: readonly Spread[]): [number, number] {
  const ends = spreads.flatMap((spread) => (spread.count > 0 ? [spread.quantile(0), spread.quantile(1)] : []));
  return ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [1, 1];
}

function across(share: number): number {
  return pixels(LEFT + share * (RIGHT - LEFT));
}

function rule(d: string): string {
  return element("path", { d, stroke: "currentColor", opacity: 0.14 });
}

/** Text and rules take the colour of the page's text, so a plot suits any theme. */
function picture(heading: string, axis: Axis, height: number, marks: readonly string[]): string {
  const scale = axis.ticks.flatMap(([value, label]) => [
    rule(`M${axis.at(value)} ${TOP}v${height}`),
    text(label, { x: axis.at(value), y: TOP + height + 16, "text-anchor": "middle", opacity: 0.75 }),
  ]);
  const viewBox = `0 0 ${WIDTH} ${TOP + height + BELOW}`;
  const root = { viewBox, role: "img", "aria-label": heading, fill: "currentColor", "font-size": 11 };
  return element("svg", root, [...scale, ...marks]);
}
