import { brief } from "../math/scalar.ts";
import type { Result, Solved } from "../planning/result.ts";
import type { Block } from "./panel.ts";
import type { Story } from "./story.ts";
import { COLOURS, element, PAINTS, type Paint, PENS, RAMP, REGION_FILLS, text } from "./svg.ts";

const MARGIN = 20;
const LINE_HEIGHT = 19;
/** A generous mean, in pixels, since the font is the viewer's. */
const LETTER_WIDTH = 7.2;

/** The outcome in one line. */
export function headlineOf(result: Result): string {
  if (result.status !== "solved") return `${result.status}: ${result.reason}`;
  return `solved: length ${brief(result.length, 4)}, ${proofOf(result)}`;
}

export function proofOf({
  certified,
  maxEnergy,
  touching,
  tolerance,
}: Pick<Solved, "certified" | "maxEnergy" | "touching" | "tolerance">): string {
  if (!certified) return "not certified";
  if (maxEnergy !== undefined) return `proven to stay under ${maxEnergy} kcal/mol in this model of energy`;
  if (tolerance !== undefined) return `proven collision-free to a tolerance of ${brief(tolerance)}`;
  return touching ? "proven to cross no obstacle, though it may touch one" : "proven collision-free";
}

/** What else a planner measured of its path. */
export function measuresOf({ cost, clearance, coverage, peakEnergy, times }: Solved): string[] {
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  return [
    ...(times ? [`takes ${brief(times[times.length - 1], 4)} s`] : []),
    ...(cost === undefined ? [] : [`cost ${brief(cost, 6)}`]),
    ...(clearance === undefined ? [] : [`clearance ${brief(clearance, 4)}`]),
    ...(peakEnergy === undefined ? [] : [`peak energy ${brief(peakEnergy, 3)}`]),
    ...(coverage
      ? [`covers ${percent(coverage.covered)} of what the tool can reach, with ${percent(coverage.overlap)} overlap`]
      : []),
  ];
}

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

/** The outcome, the search and a legend. `drawn` counts the edges of the search that the picture shows. */
export function drawCaption(result: Result, keys: readonly Key[], drawn: number, width: number): Block {
  const edges = result.trace?.edges.length ?? 0;
  const facts = [result.planner, `seed ${result.seed}`];
  if (drawn > 0) facts.push(`${count(edges, "edge")}${drawn < edges ? `, thinned to ${count(drawn, "edge")}` : ""}`);
  if (result.status === "solved") facts.push(count(result.waypoints.length, "waypoint"), ...measuresOf(result));

  const letters = Math.floor((width - 2 * MARGIN) / LETTER_WIDTH);
  const lines = [
    ...wrapped(headlineOf(result), Math.floor(0.85 * letters)).map((words) => ({
      words,
      style: { "font-weight": 600 },
    })),
    ...wrapped(facts.join(" · "), letters).map((words) => ({ words, style: { fill: COLOURS.faint } })),
  ];
  let [x, legendAt] = [MARGIN, LINE_HEIGHT * (lines.length + 1) + 4];
  const legend = keys.map(([label, sign]) => {
    const room = Math.round(36 + LETTER_WIDTH * label.length);
    if (x + room > width + MARGIN) [x, legendAt] = [MARGIN, legendAt + LINE_HEIGHT];
    x += room;
    return element("g", { transform: `translate(${x - room} ${legendAt})` }, [
      sign,
      text(label, { x: 20, "font-size": 12 }),
    ]);
  });
  const written = lines.map(({ words, style }, i) => text(words, { x: MARGIN, y: LINE_HEIGHT * (i + 1), ...style }));
  const markup = element("g", { class: "caption", "font-size": 13 }, [...written, ...legend]);
  return { markup, width, height: legendAt + MARGIN };
}

function count(number: number, noun: string): string {
  return `${number.toLocaleString("en-US")} ${noun}${number === 1 ? "" : "s"}`;
}

/** Breaks at spaces, and inside a word that is longer than a line. */
function wrapped(words: string, letters: number): string[] {
  return words.match(new RegExp(`\\S.{0,${letters - 1}}(?=\\s|$)|\\S{${letters}}`, "gsu")) ?? [];
}

export function swatch(label: string, { fill, edge }: Paint): Key {
  return [label, element("rect", { x: 2, y: -10, width: 12, height: 12, rx: 3, fill, stroke: edge })];
}

export function stroke(label: string, colour: string, width: number): Key {
  return [label, element("path", { d: "M0 -4h14", stroke: colour, "stroke-width": width })];
}
