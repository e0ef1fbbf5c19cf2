// What a planner built, as both panes draw it.
import type { PlaneResult } from "cfree/draw";
import { clamp, distance } from "../core/numbers.ts";
import type { Brush } from "./brush.ts";
import type { Line, Point } from "./geometry.ts";
import { fieldColours } from "./palette.ts";
import { firstShare, type Picture } from "./picture.ts";

export function paintField(brush: Brush, { found, uncovered, palette }: Picture): void {
  if (!found?.field) return;
  brush.cells(found.field, fieldColours(palette, uncovered));
  brush.stroke(firstShare(found.field.contours, uncovered).flat(), palette.quiet, { width: 0.7, opacity: 0.6 });
}

/** They are uncovered from left to right, as a sweep would meet them. */
export function paintRegions(brush: Brush, { found, uncovered, palette }: Picture): void {
  const all = found?.regions ?? [];
  const right = ({ ring }: PlaneResult["regions"][number]): number => Math.max(...ring.map(([x]) => x));
  const regions =
    uncovered < 1
      ? firstShare(
          all.toSorted((a, b) => right(a) - right(b)),
          uncovered,
        )
      : all;
  const fills = { blocked: palette.obstacle, mixed: palette.robot, free: palette.tree, chosen: palette.good };
  const rings = regions.map(({ ring }) => [...ring, ring[0]] as unknown as Line);
  for (const [i, { kind }] of regions.entries()) {
    const shown = kind === "chosen" && uncovered < 1 ? "free" : kind;
    brush.fill([rings[i]], fills[shown], shown === "free" ? 0.1 : 0.25);
  }
  brush.stroke(rings, palette.tree, { width: clamp(20 / Math.sqrt(rings.length), 0.3, 0.9), opacity: 0.6 });
}

/** Those of a Voronoi diagram are uncovered from the obstacles outward, as fronts that meet would draw them. */
export function paintCurves(brush: Brush, { found, uncovered, palette }: Picture): void {
  const all = found?.curves ?? [];
  const level = uncovered * all.reduce((most, { clearances = [] }) => Math.max(most, ...clearances), 0);
  const lines = all.flatMap(({ points, clearances }, index) => {
    if (uncovered === 1) return [points];
    if (!clearances) return index < uncovered * all.length ? [points] : [];
    return points
      .slice(1)
      .flatMap((to, i) => (clearances[i] + clearances[i + 1] <= 2 * level ? [[points[i], to]] : []));
  });
  brush.stroke(lines as unknown as Line[], palette.series[4], { width: 1.2, opacity: 0.85 });
}

export function edgesOnShow({ found, uncovered }: Picture): PlaneResult["edges"] {
  if (!found) return [];
  const isAlone = !found.field && found.regions.length + found.curves.length === 0;
  return [...firstShare(found.edges, isAlone ? uncovered : Math.floor(uncovered))];
}

/** The more lines, the finer they are. */
export function paintTree(brush: Brush, lines: readonly Line[], { palette }: Picture, opacity = 1): void {
  brush.stroke(lines, palette.tree, { width: clamp(35 / Math.sqrt(lines.length), 0.5, 1.4), opacity });
}

/** One that falls short of the goal must not look like a solution. */
export function paintRoute(brush: Brush, lines: readonly Line[], colour: string, picture: Picture, width = 2.6): void {
  const { found, palette } = picture;
  brush.stroke(lines, palette.floor, { width: 2 * width, opacity: 0.6 });
  if (found?.partial) brush.stroke(joined(lines), palette.bad, { width, dash: [2 * width, 3 * width] });
  else brush.stroke(lines, colour, { width });
}

/** Dashes begin anew with each line, so short ones would look solid. */
function joined(lines: readonly Line[]): Line[] {
  const runs: Point[][] = [];
  for (const line of lines) {
    const run = runs.at(-1);
    if (run && distance(run[run.length - 1], line[0]) === 0) run.push(...line);
    else runs.push([...line]);
  }
  return runs;
}

/** The letter tells the two ends apart where colour does not. */
export function paintEnd(brush: Brush, end: "start" | "goal", point: Point, { palette }: Picture): void {
  brush.dot(point, 9, palette[end], palette.page);
  brush.text(end[0].toUpperCase(), point, [0, 0.5], palette.page, "center", "700 11px");
}
