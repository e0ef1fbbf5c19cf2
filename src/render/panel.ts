import type { Vec2 } from "../geometry/polygon.ts";
import { type Box, grown, longerSideOf, sizeOf } from "./box.ts";
import { COLOURS, element, pixels, text, title } from "./svg.ts";

/** Markup, and the room that it takes from its top left corner, in pixels. */
export interface Block {
  readonly markup: string;
  readonly width: number;
  readonly height: number;
}

export interface Scale {
  readonly name: string;
  /** It is marked in multiples of π. */
  readonly wraps?: boolean;
}

type Tick = readonly [value: number, label: string];

const DIGIT_WIDTH = 7.5;
const [ABOVE, BELOW, RIGHT] = [28, 42, 22];
const HALF_TURNS = ["−π", "−π/2", "0", "π/2", "π"];

/** A window on a plane, with y up unless it is `downward`. All that it writes is in pixels, since viewers draw in single precision. */
export class Panel {
  /** Pixels per unit, along each axis. */
  readonly zoom: Vec2;

  /** Precondition: the box has an area. */
  constructor(
    readonly box: Box,
    readonly width: number,
    readonly height: number,
    readonly downward = false,
  ) {
    const [across, up] = sizeOf(box);
    this.zoom = [width / across, height / up];
  }

  at([x, y]: Vec2): Vec2 {
    const { box, zoom } = this;
    return [pixels((x - box.min[0]) * zoom[0]), pixels((this.downward ? y - box.min[1] : box.max[1] - y) * zoom[1])];
  }

  /** The data of a path element. */
  trace(lines: readonly (readonly Vec2[])[], closed = false): string {
    return lines
      .map((line) => `M${line.map((point) => this.at(point).join(" ")).join(" ")}${closed ? "Z" : ""}`)
      .join("");
  }

  /** Clips the layers to the window, and adds a heading and scales. */
  frame(heading: string, scales: readonly [Scale, Scale], layers: readonly string[]): Block {
    const { box, width, height } = this;
    const [xs, ys] = scales.map(({ wraps }, axis) => ticks(box.min[axis], box.max[axis], axis ? height : width, wraps));
    const left = 36 + DIGIT_WIDTH * Math.max(0, ...ys.map(([, label]) => label.length));
    const columns = xs.map(([x]) => this.at([x, 0])[0]);
    const rows = ys.map(([y]) => this.at([0, y])[1]);
    const marks = [...columns.map((x) => `M${x} ${pixels(height)}v4`), ...rows.map((y) => `M0 ${y}h-4`)];
    const markup = element("g", { transform: `translate(${left} ${ABOVE})` }, [
      text(heading, { y: -10, "font-size": 13, "font-weight": 600 }),
      element("svg", { width, height, overflow: "hidden" }, [
        title(heading),
        element("rect", { width, height, fill: COLOURS.floor }),
        ...layers,
      ]),
      element("rect", { width, height, fill: "none", stroke: COLOURS.rule }),
      element("path", { d: marks.join(""), stroke: COLOURS.rule }),
      element("g", { fill: COLOURS.faint, "font-size": 11, "text-anchor": "middle" }, [
        ...xs.map(([, label], i) => text(label, { x: columns[i], y: height + 17 })),
        ...ys.map(([, label], i) => text(label, { x: -8, y: rows[i] + 4, "text-anchor": "end" })),
        text(scales[0].name, { x: width / 2, y: height + 34, "font-size": 12 }),
        text(scales[1].name, { x: -height / 2, y: 20 - left, transform: "rotate(-90)", "font-size": 12 }),
      ]),
    ]);
    return { markup, width: left + width + RIGHT, height: ABOVE + height + BELOW };
  }
}

/** With a margin, the same scale on both axes, and never a thin strip. */
export function panelAround(content: Box, side: number, downward: boolean): Panel {
  const longest = longerSideOf(content) || 1;
  const [x, y] = sizeOf(content).map((length) => Math.max(0.04 * longest, (0.25 * longest - length) / 2));
  const box = grown(content, x, y);
  const [across, up] = sizeOf(box);
  const zoom = side / Math.max(across, up);
  return new Panel(box, zoom * across, zoom * up, downward);
}

/** Round values, few enough for their labels to fit in `room` pixels. */
export function ticks(lower: number, upper: number, room: number, wraps = false): Tick[] {
  if (wraps && lower === -Math.PI && upper === Math.PI)
    return HALF_TURNS.map((label, i) => [((i - 2) * Math.PI) / 2, label]);
  const spaced = (spacing: number): Tick[] => {
    const least = ((upper - lower) * spacing) / room;
    const power = 10 ** Math.floor(Math.log10(least));
    const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
    const first = Math.ceil(lower / step);
    return Array.from({ length: Math.floor(upper / step) - first + 1 }, (_, i) => {
      const value = (first + i) * step;
      return [value, String(Number(value.toPrecision(15))).replace(/^-/, "−")];
    });
  };
  return spaced(Math.max(50, ...spaced(50).map(([, label]) => DIGIT_WIDTH * (label.length + 3))));
}
