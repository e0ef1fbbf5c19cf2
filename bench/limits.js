// Inputs of ten times the usual size, inputs beyond a limit, and a million queries in one process.
import { mkdirSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { printTable } from "./figures.js";
import { MAIN, measured, parseLines, run } from "./processes.js";
import { CACHE, chosen, ROOT, repeat } from "./support.js";

const FOLDER = join(CACHE, "limits");

function saved(name, content) {
  writeFileSync(join(FOLDER, name), content);
  return join(FOLDER, name);
}

/** A ball that must get round what stands in the middle of a box. */
function among(obstacles) {
  const world = `world:\n  bounds: {min: [0, 0, 0], max: [9, 9, 9]}\n  obstacles:\n${obstacles.map((line) => `    - ${line}\n`).join("")}`;
  return [
    saved("p.yaml", `version: 1\nrobot: {type: sphere, radius: 0.1}\n${world}start: [1, 1, 1]\ngoal: [8, 8, 8]\n`),
  ];
}

function onGlobe(u, v) {
  const [across, down] = [2 * Math.PI * u, Math.PI * v];
  const way = [Math.sin(down) * Math.cos(across), Math.sin(down) * Math.sin(across), Math.cos(down)];
  return way.map((value) => 4.5 + 2 * value);
}

function globe(side) {
  const bytes = Buffer.alloc(84 + 100 * side * side);
  bytes.writeUInt32LE(2 * side * side, 80);
  for (let triangle = 0; triangle < 2 * side * side; triangle++) {
    const [i, j, half] = [(triangle >> 1) % side, Math.floor(triangle / (2 * side)), triangle & 1];
    const corners = [
      [0, 0],
      ...(half
        ? [
            [0, 1],
            [1, 1],
          ]
        : [
            [1, 1],
            [1, 0],
          ]),
    ];
    const numbers = corners.flatMap(([di, dj]) => onGlobe(((i + di) % side) / side, (j + dj) / side));
    for (const [k, value] of numbers.entries()) bytes.writeFloatLE(value, 84 + 50 * triangle + 12 + 4 * k);
  }
  return among([`{mesh: "${saved("globe.stl", bytes)}"}`]);
}

function cloud(side) {
  const points = Float32Array.from(repeat(side * side, (i) => onGlobe((i % side) / side, i / side ** 2)).flat());
  const header = `FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nCOUNT 1 1 1\nWIDTH ${side}\nHEIGHT ${side}\nPOINTS ${side ** 2}\nDATA binary\n`;
  const file = saved("cloud.pcd", Buffer.concat([Buffer.from(header), Buffer.from(points.buffer)]));
  return among([`{pointCloud: {points: "${file}", radius: 0.01}}`]);
}

function map(side) {
  const cells = Buffer.alloc(side * side, 255).fill(0, (side * side) / 2, (side * side) / 2 + 0.9 * side);
  const file = saved("map.pgm", Buffer.concat([Buffer.from(`P5 ${side} ${side} 255\n`), cells]));
  return ["--map", file, "--start", "1,1", "--goal", `1,${side - 2}`];
}

function arm(joints, inside = "") {
  const shape = '<collision><origin xyz="0 0 0.05"/><geometry><box size="0.02 0.02 0.07"/></geometry></collision>';
  const links = repeat(joints + 1, (i) => `<link name="l${i}">${shape}</link>`);
  const between = repeat(
    joints,
    (i) => `<joint name="j${i}" type="continuous"><parent link="l${i}"/><child link="l${i + 1}"/>
      <origin xyz="0 0 0.1"/><axis xyz="${i % 2} ${1 - (i % 2)} 0"/></joint>`,
  );
  saved("arm.urdf", `<robot name="arm" xmlns:xacro="x">${[...links, ...between].join("\n")}${inside}</robot>`);
  const all = (value) => JSON.stringify(repeat(joints, () => value));
  return [saved("p.yaml", `version: 1\nrobot: {type: urdf, urdf: arm.urdf}\nstart: ${all(0)}\ngoal: ${all(0.05)}\n`)];
}

function hugeFile() {
  const words = globe(2);
  truncateSync(join(FOLDER, "globe.stl"), 3e9);
  return words;
}

const pebble = (i) =>
  `{sphere: {radius: 0.03}, position: [${onGlobe((i * 0.618) % 1, i / 1e4).map((x) => x.toFixed(3))}]}`;
const fork = `<xacro:macro name="m" params="n"><xacro:if value="\${n}">${`<xacro:m n="\${n-1}"/>`.repeat(2)}</xacro:if></xacro:macro>`;

const INPUTS = {
  "A mesh of 1,000,000 triangles": () => globe(707),
  "A cloud of 3,000,000 points": () => cloud(1732),
  "10,000 obstacles in a problem file": () => among(repeat(1e4, pebble)),
  "A map of 6,400 × 6,400 cells": () => map(6400),
  "An arm of 70 joints, with no SRDF": () => arm(70),
  "A file of 3 GB": hugeFile,
  "A header that claims 10¹⁰ cells": () => [
    "--map",
    saved("map.pgm", "P5 100000 100000 255\n"),
    "--start",
    "1,1",
    "--goal",
    "2,2",
  ],
  "YAML of 2,000,000 values": () => among([`[${"0,".repeat(2e6)}]`]),
  "YAML nested 100,000 deep": () => among(["[".repeat(1e5)]),
  "XML of 3,000,000 elements": () => arm(1, "<a/>".repeat(3e6)),
  "An arm of 2,000 joints": () => arm(2000),
  "A xacro macro that doubles 40 times": () => arm(1, `${fork}<xacro:m n="40"/>`),
};

/** `names` picks `inputs` or `queries`. */
export function benchLimits(names) {
  const wanted = chosen(names, ["inputs", "queries"]);
  if (wanted.includes("inputs")) {
    mkdirSync(FOLDER, { recursive: true });
    const rows = Object.entries(INPUTS).map(([name, make]) => {
      const { status, wallMs, peakMb } = measured(MAIN, ["plan", ...make(), "--json"], [0, 1, 2]);
      return {
        Input: name,
        Outcome: ["solved", "not solved", "refused"][status],
        Seconds: wallMs / 1000,
        "Peak MB": peakMb,
      };
    });
    rmSync(FOLDER, { recursive: true });
    printTable("cfree plan, from start to exit", rows);
  }
  if (wanted.includes("queries")) {
    const { stdout } = run(process.execPath, ["--expose-gc", join(ROOT, "bench/limits-child.js"), "1000000"]);
    printTable("One process, after a collection of garbage", parseLines(stdout));
  }
}
