import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const CACHE = join(ROOT, "node_modules/.cache/bench");

/** Makes a Node process print its peak memory in kB, as its last word on standard error. */
const PRINT_PEAK = `data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))`;

export function run(program, words, { input, allowed = [0] } = {}) {
  const done = spawnSync(program, words, { input, encoding: "utf8", maxBuffer: 2 ** 30 });
  if (!allowed.includes(done.status)) throw new Error(`${program} failed: ${done.error?.message ?? done.stderr}`);
  return done;
}

/** A package to compare with, from bench/package.json. */
export function peer(name) {
  if (!existsSync(join(ROOT, "bench/node_modules"))) run("npm", ["ci", "--prefix", join(ROOT, "bench")]);
  return import(name);
}

export function parseLines(text) {
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** Runs a script in a fresh Node process, and measures its time from start to exit and its peak memory. */
export function measured(script, words, allowed) {
  const began = performance.now();
  const done = run(process.execPath, ["--import", PRINT_PEAK, join(ROOT, script), ...words.map(String)], { allowed });
  return { ...done, wallMs: performance.now() - began, peakMb: Number(done.stderr.trim().split("\n").at(-1)) / 1024 };
}

/** The same, for a script that prints lines of JSON. */
export function node(script, ...words) {
  // A query that was not solved ends with 1, and so does a crash, which prints no result.
  const { status, stdout, stderr, wallMs, peakMb } = measured(script, words, [0, 1]);
  if (status === 1 && stdout === "") throw new Error(`${script} failed: ${stderr}`);
  return { results: parseLines(stdout), wallMs, peakMb };
}

export function cfree(...words) {
  return node("dist/cli/main.js", ...words);
}

export function totalMs({ stats }) {
  return (stats.setupMs ?? 0) + stats.planMs + stats.simplifyMs;
}

export function solvedOf(results) {
  return results.filter(({ status }) => status === "solved");
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];
}

/** A percentile of the total time. A query that was not solved counts as endless, and an invalid one not at all. */
export function timeAt(results, share) {
  const valid = results.filter(({ status }) => !status.startsWith("invalid"));
  return percentile(
    valid.map((result) => (result.status === "solved" ? totalMs(result) : Infinity)),
    share,
  );
}

export function mean(values) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Prints rows of like objects as a Markdown table. Fractions get three significant digits. */
export function printTable(title, rows) {
  const cell = (value) => {
    if (typeof value !== "number" || Number.isInteger(value)) return value ?? "";
    return Number.isFinite(value) ? Number(value.toPrecision(3)) : "unsolved";
  };
  const columns = Object.keys(rows[0]);
  const lines = [columns, columns.map(() => "---"), ...rows.map((row) => columns.map((key) => cell(row[key])))];
  console.log(`\n${title}\n\n${lines.map((line) => `| ${line.join(" | ")} |`).join("\n")}`);
}

/** Of a line through points in the plane. */
export function lengthOf(points) {
  return points.reduce(
    (sum, [x, y], i) => (i === 0 ? 0 : sum + Math.hypot(x - points[i - 1][0], y - points[i - 1][1])),
    0,
  );
}
