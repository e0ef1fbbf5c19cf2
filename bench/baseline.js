// The two outside programs of the benchmarks: OMPL over FCL, and the referee that replays our paths.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseLines, run } from "./processes.js";
import { CACHE, ROOT } from "./support.js";

const SOURCES = join(ROOT, "bench/ompl");
const REFEREE = process.env.REFEREE ?? join(ROOT, "../shared/referee/referee");
const PACKAGES =
  "g++ libompl-dev libfcl-dev libassimp-dev liburdfdom-dev libyaml-cpp-dev libtinyxml2-dev libeigen3-dev libboost-dev";

/** Compiles one of the programs in bench/ompl, unless it is up to date, and returns its path. */
function build(source, name, libraries) {
  const binary = join(CACHE, name);
  const changed = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);
  if (readdirSync(SOURCES).every((file) => changed(join(SOURCES, file)) < changed(binary))) return binary;
  mkdirSync(CACHE, { recursive: true });
  const flags = "-std=c++17 -O2 -DNDEBUG -w -I/usr/include/eigen3 -I/usr/include/ompl-1.5".split(" ");
  const { status } = spawnSync("g++", [...flags, join(SOURCES, source), "-o", binary, ...libraries.split(" ")], {
    stdio: "inherit",
  });
  if (status !== 0) throw new Error(`The OMPL baseline did not build. On Debian 12: apt-get install ${PACKAGES}`);
  return binary;
}

/** Runs a command of bench/ompl/main.cc, and returns its result lines. */
export function baseline(...words) {
  const binary = build("main.cc", "ompl-baseline", "-lompl -lfcl -lccd -lassimp -lurdfdom_model -lyaml-cpp -ltinyxml2");
  return parseLines(run(binary, words.map(String)).stdout);
}

/** For each row of a turning radius and two poses: the length of OMPL's curve, and how far from the target it ends. */
export function omplCurves(kind, rows) {
  const input = rows.map((row) => row.join(" ")).join("\n");
  return parseLines(run(build("curves.cc", "ompl-curves", "-lompl"), [kind], { input }).stdout);
}

/** How many of the solved paths the referee faults, in words. */
export function faultsIn(results, ...words) {
  if (!existsSync(REFEREE)) return "no referee";
  const input = results.map((result) => `${JSON.stringify(result)}\n`).join("");
  const lines = run(REFEREE, words, { input, allowed: [0, 1] })
    .stdout.trim()
    .split("\n");
  for (const fault of lines.slice(0, -1)) console.error(fault);
  return lines.at(-1).replace(" paths faulty", "");
}
