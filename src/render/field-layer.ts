import type { Vec2 } from "../geometry/polygon.ts";
import { clamp } from "../math/scalar.ts";
import type { ScalarField } from "../planning/trace.ts";
import { firstFailing } from "../structures/bisect.ts";
import { contoursOf } from "./contours.ts";
import type { Panel } from "./panel.ts";
import { channelsOf, rasterLayer } from "./raster.ts";
import { COLOURS, element, RAMP } from "./svg.ts";

const SHADES = 254;
const LEVELS = 16;
/** Of the lattice on which level lines are sought. */
const MOST_CELLS = 160;

export function fieldLayer(panel: Panel, field: ScalarField): string {
  if (field.values.every((value) => value === null)) return "";
  const palette = [[0, 0, 0, 0], ...Array.from({ length: SHADES + 1 }, (_, shade) => colourAt(shade / SHADES))];
  const shading = rasterLayer(panel, { ...field, indices: fieldIndices(field), palette }, "field");
  if (!field.smooth) return shading;
  const d = panel.trace(fieldContours(field).flat());
  return (
    shading +
    element("path", { class: "contours", d, fill: "none", stroke: COLOURS.faint, "stroke-width": 0.6, opacity: 0.7 })
  );
}

/** 0 where there is no value. A smooth field is shaded by rank, since a few steep peaks would take up the whole scale. */
export function fieldIndices(field: ScalarField): Uint8Array {
  const { values, smooth } = field;
  const sorted = smooth ? sortedValues(field) : undefined;
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value === null) continue;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  const indices = new Uint8Array(values.length);
  values.forEach((value, i) => {
    if (value === null) return;
    indices[i] = 1 + Math.round(SHADES * (sorted ? rankOf(value, sorted) : (value - least) / (most - least || 1)));
  });
  return indices;
}

/** The lines of each level, from the lowest up. Only a smooth field has any. */
export function fieldContours(field: ScalarField): Vec2[][][] {
  const sorted = field.smooth ? sortedValues(field) : [];
  if (sorted.length === 0) return [];
  const levels = Array.from({ length: LEVELS }, (_, i) => sorted[Math.floor(((i + 0.5) * sorted.length) / LEVELS)]);
  return [...new Set(levels)].map((level) => levelLines(field, level));
}

function sortedValues({ values }: ScalarField): Float64Array {
  return Float64Array.from(values.filter((value) => value !== null)).sort();
}

function rankOf(value: number, sorted: Float64Array): number {
  return (firstFailing(1, sorted.length, (i) => sorted[i] <= value) - 1) / sorted.length;
}

function colourAt(share: number): number[] {
  const place = share * (RAMP.length - 1);
  const first = Math.min(Math.floor(place), RAMP.length - 2);
  const [from, to] = [channelsOf(RAMP[first]), channelsOf(RAMP[first + 1])];
  return from.map((value, i) => Math.round(value + (place - first) * (to[i] - value)));
}

/** In the world's coordinates. They break off where the field has no value. */
function levelLines(field: ScalarField, level: number): Vec2[][] {
  const { width, height, resolution, origin, yaw } = field;
  const [cos, sin] = [resolution * Math.cos(yaw), resolution * Math.sin(yaw)];
  const cells = Math.min(MOST_CELLS, Math.max(width, height));
  const lines: Vec2[][] = [[]];
  for (const loop of contoursOf(
    (place) => valueAt(field, place) < level,
    { min: [0, 0], max: [width, height] },
    cells,
  )) {
    for (const [x, y] of [...loop, loop[0]]) {
      const around = [-0.2, 0.2].flatMap((dx) => [-0.2, 0.2].map((dy) => valueAt(field, [x + dx, y + dy])));
      const isLevel = x > 0 && y > 0 && x < width && y < height && !around.some(Number.isNaN);
      if (isLevel) lines[lines.length - 1].push([origin[0] + cos * x - sin * y, origin[1] + sin * x + cos * y]);
      else lines.push([]);
    }
    lines.push([]);
  }
  return lines.filter((line) => line.length > 1);
}

/** Between the four nearest centres. NaN if one of them has no value. */
function valueAt({ width, height, values }: ScalarField, [x, y]: Vec2): number {
  const [i, j] = [Math.floor(x - 0.5), Math.floor(y - 0.5)];
  const [u, v] = [x - 0.5 - i, y - 0.5 - j];
  const at = (column: number, row: number): number =>
    values[clamp(row, 0, height - 1) * width + clamp(column, 0, width - 1)] ?? Number.NaN;
  return (1 - v) * ((1 - u) * at(i, j) + u * at(i + 1, j)) + v * ((1 - u) * at(i, j + 1) + u * at(i + 1, j + 1));
}
