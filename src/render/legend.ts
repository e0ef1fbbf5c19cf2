import type { Result } from "../planning/result.ts";
import type { Story } from "./story.ts";
import { COLOURS, element, PAINTS, type Paint, PENS, RAMP, REGION_FILLS } from "./svg.ts";

/** A label, and the markup of its sign. */
export type Key = readonly [string, string];

/** `moving` says that some obstacles move. */
export function legendOf(result: Result, story: Story, moving: boolean): Key[] {
  const edges = result.trace?.edges.length ?? 0;
  const keys = [swatch("start", PAINTS.start), swatch("goal", PAINTS.goal), swatch("obstacle", PAINTS.obstacle)];
  if (moving) keys.push(swatch("moving obstacle", PAINTS.moving));
  if (result.status === "solved") keys.push(stroke("path", COLOURS.path, 2.2));
  if (story.runs.some(({ reverse }) => reverse)) keys.push(stroke("in reverse", PENS[1], 2.2));
  if (edges > 0) keys.push(stroke("search", COLOURS.tree, 1));

  const { field, regions, curves } = result.trace ?? {};
  if (result.status !== "solved" && result.place) keys.push(swatch("stuck here", PAINTS.stuck));
  if (curves?.length) keys.push(stroke("skeleton", COLOURS.skeleton, 1));
  for (const kind of new Set(regions?.map((region) => region.kind)))
    keys.push(swatch(kind === "chosen" ? "channel" : `${kind} cell`, { fill: REGION_FILLS[kind], edge: COLOURS.tree }));
  if (field)
    keys.push([
      field.name,
      RAMP.map((fill, i) => element("rect", { x: 4 * i, y: -10, width: 4, height: 12, fill })).join(""),
    ]);
  return keys;
}

export function swatch(label: string, { fill, edge }: Paint): Key {
  return [label, element("rect", { x: 2, y: -10, width: 12, height: 12, rx: 3, fill, stroke: edge })];
}

export function stroke(label: string, colour: string, width: number): Key {
  return [label, element("path", { d: "M0 -4h14", stroke: colour, "stroke-width": width })];
}
