// Other programs, and what they use.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { launch } from "../test/support/launch.js";
import { ROOT } from "./support.js";

export const MAIN = join(ROOT, "dist/cli/main.js");
const REPORT_USE = ["--import", new URL("report-use.js", import.meta.url).href];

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

/** Runs a script in a fresh Node process. It adds `wallMs` from start to exit, `cpuSeconds` and `peakMb`. */
export function measured(script, words, allowed) {
  const began = performance.now();
  return withUse(
    run(process.execPath, [...REPORT_USE, resolve(ROOT, script), ...words.map(String)], { allowed }),
    began,
  );
}

/** The same for the command, while this process goes on. */
export async function measuredAsync(words) {
  const began = performance.now();
  const done = await launch(MAIN, words, { nodeFlags: REPORT_USE }).ended;
  if (done.status !== 0) throw new Error(`cfree failed: ${done.stderr}`);
  return withUse(done, began);
}

function withUse(done, began) {
  return { ...done, wallMs: performance.now() - began, ...JSON.parse(/^used (.*)/m.exec(done.stderr)[1]) };
}

/** Measures a script that prints lines of JSON. */
export function node(script, ...words) {
  // A query that was not solved ends with 1, and so does a crash, which prints no result.
  const done = measured(script, words, [0, 1]);
  if (done.status === 1 && done.stdout === "") throw new Error(`${script} failed: ${done.stderr}`);
  return { ...done, results: parseLines(done.stdout) };
}

export function cfree(...words) {
  return node(MAIN, ...words);
}
