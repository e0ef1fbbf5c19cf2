import type { Vec2 } from "../geometry/polygon.ts";
import { clamp } from "../math/scalar.ts";
import type { Curve, Region } from "../planning/trace.ts";
import type { Line } from "./marks.ts";
import type { Panel } from "./panel.ts";
import { COLOURS, element, REGION_FILLS } from "./svg.ts";

/** Keeps a file to some megabytes. */
const MOST_REGIONS = 60_000;

/** A region with no outline in this view is left out. */
export function regionsLayer(
  panel: Panel,
  all: readonly Region[],
  outlineOf: (region: Region) => Line | undefined,
): string {
  const stride = Math.ceil(all.length / MOST_REGIONS);
  const regions = all.filter(({ kind }, i) => kind === "chosen" || i % stride === 0);
  const width = clamp(20 / Math.sqrt(regions.length), 0.2, 0.8);
  const paths = Object.entries(REGION_FILLS).flatMap(([kind, fill]) => {
    const rings = regions.map((region) => region.kind === kind && outlineOf(region)).filter((ring) => !!ring);
    return rings.length === 0 ? [] : element("path", { class: kind, d: panel.trace(rings, true), fill });
  });
  return element("g", { class: "cells", stroke: COLOURS.tree, "stroke-width": width, "fill-opacity": 0.6 }, paths);
}

export function curvesLayer(panel: Panel, curves: readonly Curve[], seen: (point: readonly number[]) => Vec2): string {
  if (curves.length === 0) return "";
  const d = panel.trace(curves.map(({ points }) => points.map(seen)));
  return element("path", { class: "skeleton", d, fill: "none", stroke: COLOURS.skeleton, "stroke-width": 0.9 });
}

/** What a tool of this width sweeps. */
export function swathLayer(panel: Panel, path: Line, width: number): string {
  const stroke = { stroke: COLOURS.swath, "stroke-width": width * panel.zoom[0] };
  return element("path", { class: "swath", d: panel.trace([path]), fill: "none", ...stroke, opacity: 0.5 });
}
