import type { Result } from "../planning/result.ts";
import type { Key } from "./legend.ts";
import type { Block } from "./panel.ts";
import { headlineOf, measuresOf } from "./phrases.ts";
import { COLOURS, element, text } from "./svg.ts";

const MARGIN = 20;
const LINE_HEIGHT = 19;
/** A generous mean, in pixels, since the font is the viewer's. */
const LETTER_WIDTH = 7.2;

/** The outcome, the search and a legend. `drawn` counts the edges of the search that the picture shows. */
export function drawCaption(result: Result, keys: readonly Key[], drawn: number, width: number): Block {
  const edges = result.trace?.edges.length ?? 0;
  const facts = [result.planner, `seed ${result.seed}`];
  if (drawn > 0)
    facts.push(`${counted(edges, "edge")}${drawn < edges ? `, thinned to ${counted(drawn, "edge")}` : ""}`);
  if (result.status === "solved") facts.push(counted(result.waypoints.length, "waypoint"), ...measuresOf(result));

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

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Breaks at spaces, and inside a word that is longer than a line. */
function wrapped(words: string, letters: number): string[] {
  return words.match(new RegExp(`\\S.{0,${letters - 1}}(?=\\s|$)|\\S{${letters}}`, "gsu")) ?? [];
}
