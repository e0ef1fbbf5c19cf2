import { show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { brief } from "../../math/scalar.ts";
import type { Result } from "../../planning/result.ts";
import { htmlPage, tag } from "../html.ts";
import { duration } from "../phrases.ts";
import { element, escaped } from "../svg.ts";
import { plotLengths, plotSuccess, plotTimes, type Series } from "./plots.ts";
import { Spread } from "./spread.ts";

/** Many results, summed up for each planner. Its size does not grow with their number. */
export interface Comparison {
  add(result: Result): void;
  /** A table and three plots, as markup for a page that styles them. */
  toHtml(): string;
  /** The same as a whole document, which needs no other file. Each note is a line under the heading. */
  toPage(heading: string, notes?: readonly string[]): string;
}

interface Entry extends Series {
  runs: number;
  readonly failures: Map<string, number>;
}

/** Each is clear on white and on near black. */
const COLOURS = ["#3b7ded", "#e8710a", "#16a06a", "#c94fd0", "#d9434e", "#0fa3b8", "#a88a00", "#8570f0", "#7d8896"];

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif; }
body { max-width: 78rem; margin: 0 auto; padding: 1.5rem 1rem; color: light-dark(#1f2933, #e3e8ee); background: light-dark(#fff, #14181e); }
h1 { margin: 0 0 0.3rem; font-size: 1.4rem; }
h1, p { overflow-wrap: anywhere; }
p { margin: 0; opacity: 0.75; }
.summary { margin: 1.5rem 0; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.4rem 0.7rem; border-bottom: 1px solid #8884; text-align: right; white-space: nowrap; }
th:first-child { padding-left: 0; text-align: left; }
thead th { font-weight: 400; opacity: 0.75; }
.plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr)); gap: 1.5rem; }
figure { margin: 0; }
figcaption { font-weight: 600; }
small { display: block; font-weight: 400; opacity: 0.75; }
`;

export function createComparison(): Comparison {
  const entries = new Map<string, Entry>();
  const toHtml = (): string => `${tableOf([...entries.values()])}\n${plotsOf([...entries.values()])}`;
  return {
    add(result) {
      if (typeof result?.planner !== "string" || !result.stats)
        throw new InputError(`the result must come from plan(), got ${show(result)}`);
      const entry = entries.get(result.planner) ?? newEntry(result.planner, entries.size);
      entries.set(entry.name, entry);
      entry.runs++;
      if (result.status === "solved") {
        entry.times.add(result.stats.setupMs + result.stats.planMs + result.stats.simplifyMs);
        entry.lengths.add(result.length);
      } else entry.failures.set(result.status, (entry.failures.get(result.status) ?? 0) + 1);
    },
    toHtml,
    toPage(heading, notes = []) {
      const lines = notes.map((note) => tag("p", {}, escaped(note)));
      return htmlPage(heading, STYLE, tag("main", {}, tag("h1", {}, escaped(heading)), ...lines, toHtml()));
    },
  };
}

function newEntry(name: string, index: number): Entry {
  const colour = COLOURS[index % COLOURS.length];
  return { name, colour, runs: 0, times: new Spread(), lengths: new Spread(), failures: new Map() };
}

function tableOf(entries: readonly Entry[]): string {
  const columns = ["Planner", "Solved", "Median time", "95th percentile", "Median length", "Not solved"];
  const head = tag("tr", {}, ...columns.map((name) => tag("th", { scope: "col" }, name)));
  const rows = entries.map(({ name, colour, runs, times, lengths, failures }) => {
    const swatch = element("svg", { width: 18, height: 10, "aria-hidden": "true" }, [
      element("rect", { width: 10, height: 10, rx: 2, fill: colour }),
    ]);
    const figures =
      times.count > 0
        ? [duration(times.quantile(0.5)), duration(times.quantile(0.95)), brief(lengths.quantile(0.5), 4)]
        : ["–", "–", "–"];
    const unsolved = [...failures].map(([status, count]) => `${count} ${status}`).join(", ") || "–";
    const cells = [`${times.count} of ${runs}`, ...figures, unsolved].map((words) => tag("td", {}, escaped(words)));
    return tag("tr", {}, tag("th", { scope: "row" }, swatch + escaped(name)), ...cells);
  });
  const table = tag("table", {}, tag("thead", {}, head), tag("tbody", {}, ...rows));
  // It scrolls sideways on a phone, and so must take the focus.
  return tag("div", { class: "summary", tabindex: 0 }, table);
}

function plotsOf(all: readonly Series[]): string {
  const figure = (heading: string, hint: string, plot: string): string =>
    tag("figure", {}, tag("figcaption", {}, heading, tag("small", {}, hint)), plot);
  return tag(
    "div",
    { class: "plots" },
    figure("Success over time", "The share of all runs solved by then", plotSuccess(all)),
    figure("Time", "Of the solved runs, with their quartiles", plotTimes(all)),
    figure("Length", "Of their paths", plotLengths(all)),
  );
}
