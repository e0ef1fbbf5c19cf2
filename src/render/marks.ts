// What every panel draws in the same way.
import type { Vec2 } from "../geometry/polygon.ts";
import { clamp } from "../math/scalar.ts";
import type { Panel } from "./panel.ts";
import type { Silhouette } from "./silhouette.ts";
import { COLOURS, element, PAINTS, type Paint } from "./svg.ts";

export type Line = readonly Vec2[];

/** In pixels. A rod with no thickness must still show. */
const LEAST_ROD = 2.4;
/** Viewers slow down on one path with very many crossings. */
const LINES_PER_PATH = 2000;

/** Silhouettes with one line around their union: all are drawn a little too large, and then again on top. */
export function solid(panel: Panel, silhouettes: readonly Silhouette[], { fill, edge }: Paint): string[] {
  const coat = (colour: string, more: number): string[] =>
    silhouettes.flatMap(({ rings, radius, holed }) => {
      if (rings.length === 0) return [];
      const thickness = Math.max(2 * radius * panel.zoom[0], rings[0].length < 3 ? LEAST_ROD : 0.5) + more;
      if (rings[0].length === 1) return dot(panel, rings[0][0], thickness / 2, colour);
      const d = panel.trace(rings, true);
      const rule = holed ? "evenodd" : undefined;
      return element("path", { d, fill: colour, "fill-rule": rule, stroke: colour, "stroke-width": thickness });
    });
  return [...coat(edge, 1.4), ...coat(fill, -0.4)];
}

export function dot(panel: Panel, point: Vec2, r: number, fill: string, stroke?: string): string {
  const [cx, cy] = panel.at(point);
  return element("circle", { cx, cy, r, fill, stroke });
}

/** The more lines, the finer they are. */
export function treeLayer(panel: Panel, lines: readonly Line[], opacity = 1): string {
  const paths: string[] = [];
  for (let first = 0; first < lines.length; first += LINES_PER_PATH)
    paths.push(element("path", { d: panel.trace(lines.slice(first, first + LINES_PER_PATH)) }));
  const width = clamp(25 / Math.sqrt(lines.length), 0.3, 1);
  return element("g", { class: "tree", fill: "none", stroke: COLOURS.tree, "stroke-width": width, opacity }, paths);
}

export function pathLayer(
  panel: Panel,
  lines: readonly Line[],
  waypoints: readonly Vec2[],
  colour = COLOURS.path,
  width = 2.2,
): string {
  if (lines.length === 0) return "";
  const d = panel.trace(lines);
  // The many waypoints of a spline would hide it.
  const marked = waypoints.length <= 40 ? waypoints : [];
  return element("g", { class: "path", fill: "none", "stroke-width": 1.4 }, [
    element("path", { d, stroke: COLOURS.paper, "stroke-width": 2.1 * width, opacity: 0.8 }),
    element("path", { d, stroke: colour, "stroke-width": width }),
    ...marked.map((point) => dot(panel, point, 2.6, COLOURS.paper, colour)),
  ]);
}

export function endsLayer(panel: Panel, start: Vec2, goals: readonly Vec2[]): string {
  const mark = (end: "start" | "goal", point: Vec2): string =>
    element("g", { class: end }, [dot(panel, point, 5, PAINTS[end].edge, COLOURS.paper)]);
  return element("g", { "stroke-width": 1.5 }, [...goals.map((goal) => mark("goal", goal)), mark("start", start)]);
}
