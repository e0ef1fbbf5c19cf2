// Where the benchmarks' files lie, and which cases run.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const DATA = join(ROOT, "../shared/data");
export const CACHE = join(ROOT, "node_modules/.cache/bench");

export function example(name) {
  return join(ROOT, "examples", `${name}.yaml`);
}

/** Saves a problem file, and gives its path. */
export function written(name, problem) {
  const file = join(CACHE, `${name}.json`);
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(file, JSON.stringify(problem));
  return file;
}

/** The cases that are named, or all if none is. A name that fits no case is refused. */
export function chosen(names, cases, fits = (one, name) => one === name) {
  const stray = names.find((name) => !cases.some((one) => fits(one, name)));
  if (stray !== undefined) throw new Error(`There is no case "${stray}". The cases are: ${cases.join("; ")}`);
  return cases.filter((one) => names.length === 0 || names.some((name) => fits(one, name)));
}

/** The same, where any part of a case's name will do. */
export function chosenByPart(parts, cases) {
  return chosen(parts, cases, (one, part) => one.includes(part));
}

export function repeat(count, make) {
  return Array.from({ length: count }, (_, i) => make(i));
}
