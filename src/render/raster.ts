import { encode } from "fast-png";
import type { GridFrame } from "../geometry/grid/grid.ts";
import type { Panel } from "./panel.ts";
import { element } from "./svg.ts";

/** Square cells, each with a place in a list of colours. */
export interface Raster extends GridFrame {
  readonly width: number;
  readonly height: number;
  readonly indices: Uint8Array;
  /** Red, green, blue and opacity, each from 0 to 255. */
  readonly palette: number[][];
}

/** As a PNG within the document, which is far smaller than a shape for each cell. */
export function rasterLayer(panel: Panel, raster: Raster, kind: string): string {
  const { width, height, indices, palette, resolution, origin, yaw } = raster;
  const png = encode({ width, height, data: indices, channels: 1, depth: 8, palette });
  const href = `data:image/png;base64,${btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(""))}`;
  const side = resolution * panel.zoom[0];
  const [cos, sin, up] = [side * Math.cos(yaw), side * Math.sin(yaw), panel.downward ? 1 : -1];
  const matrix = [cos, up * sin, -sin, up * cos, ...panel.at([origin[0], origin[1]])];
  return element("image", {
    class: kind,
    width,
    height,
    transform: `matrix(${matrix.map((value) => Number(value.toPrecision(7))).join(" ")})`,
    style: side >= 2 ? "image-rendering:pixelated" : undefined,
    href,
  });
}

/** Of a colour such as `#1d4ed8`. */
export function channelsOf(colour: string, opacity = 255): number[] {
  return [...[1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16)), opacity];
}
