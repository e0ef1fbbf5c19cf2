import { transformPoint } from "../math/transform.ts";
import { pathLength } from "../spaces/space.ts";
import type { Line } from "./marks.ts";
import type { Panel } from "./panel.ts";
import type { Posable } from "./puppet.ts";
import { type Story, stopsAlong } from "./story.ts";
import { element, PAINTS, PENS } from "./svg.ts";
import { flat } from "./view.ts";

/** About how often a car's outline is drawn along its path. */
const FOOTPRINTS = 48;

/** A car's outline at even steps, and wherever it changes gear. */
export function footprintsOf({ space, path, runs }: Story, puppet: Posable): Line[] {
  if (runs.length === 0) return [];
  const step = pathLength(space, path) / FOOTPRINTS;
  const stops = runs.flatMap((run) => [
    run.path[0],
    ...stopsAlong(space, run.path, Math.floor(pathLength(space, run.path) / step)),
  ]);
  return stops.flatMap((state) =>
    puppet.shapes(state).map(([{ shape, pose }]): Line => {
      const corners = (shape.type === "mesh" && shape.rings?.[0]) || [];
      return corners.map(([x, y]) => flat(transformPoint(pose, [x, y, 0])));
    }),
  );
}

export function footprintsLayer(panel: Panel, outlines: readonly Line[]): string {
  if (outlines.length === 0) return "";
  const { fill, edge } = PAINTS.passing;
  const style = { class: "footprints", fill, "fill-opacity": 0.1, stroke: edge, "stroke-width": 0.6, opacity: 0.8 };
  return element(
    "g",
    style,
    outlines.map((outline) => element("path", { d: panel.trace([outline], true) })),
  );
}

/** Over the path, where the car drives backward. */
export function reverseLayer(panel: Panel, { runs }: Story): string {
  const lines = runs.filter(({ reverse }) => reverse).map(({ path }): Line => path.map(flat));
  if (lines.length === 0) return "";
  return element("path", {
    class: "reverse",
    d: panel.trace(lines),
    fill: "none",
    stroke: PENS[1],
    "stroke-width": 2.4,
  });
}
