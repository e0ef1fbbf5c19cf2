import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fleetBundleOf } from "../../../src/cli/fleet-bundle.ts";
import { Random, shuffle } from "../../../src/math/random.ts";
import { checkPath, createGrid, loadFleet, loadProblem, plan } from "../../../src/node/index.ts";
import { renderSvg } from "../../../src/render/render-svg.ts";
import { folderWith, MAIN, node } from "../../support/command.ts";
import { fleetFault, readInstance, sumOfCostsOf } from "../../support/oracle-fleet.js";
import { DATA, describeWithData } from "../../support/shared-data.ts";
import { BAY, fleetOf, PASSING } from "./support.ts";

const FIRST = { plannerOptions: { improve: false }, timeout: 50 };

function randomFleet(random, side, count, walls) {
  const rows = Array.from({ length: side }, () =>
    Array.from({ length: side }, () => (random.next() < walls ? "#" : ".")).join(""),
  );
  const free = rows.flatMap((row, y) => [...row].flatMap((cell, x) => (cell === "." ? [[x, y]] : [])));
  const [starts, goals] = [0, 1].map(() => shuffle([...free], random).slice(0, count));
  const agents = starts.map((start, i) => [...start, ...goals[i]]);
  return { problem: fleetOf(rows, agents), isFree: (x, y) => rows[y]?.[x] === "." };
}

function stepsFrom(places, isFree) {
  const moves = ([x, y]) =>
    [0, 1, -1]
      .flatMap((dx) => (dx ? [[x + dx, y]] : [0, 1, -1].map((dy) => [x, y + dy])))
      .filter((to) => isFree(...to));
  return places.reduce((heads, place) => heads.flatMap((head) => moves(place).map((to) => [...head, to])), [[]]);
}

function isSolvableByBruteForce({ agents }, isFree) {
  const reached = new Map([[String(agents.map(({ start }) => start)), agents.map(({ start }) => start)]]);
  for (const places of reached.values()) {
    for (const next of stepsFrom(places, isFree)) {
      if (reached.has(String(next))) continue;
      const step = places.map((start, i) => ({ start, goal: next[i] }));
      if (!fleetFault(isFree, step, [places.flat(), next.flat()])) reached.set(String(next), next);
    }
  }
  return reached.has(String(agents.map(({ goal }) => goal)));
}

test("it finds a solution exactly where brute force does", () => {
  const random = new Random(1);
  const statuses = [];
  for (let trial = 0; trial < 80; trial++) {
    const { problem, isFree } = randomFleet(random, 3, 3, 0.3);
    const result = plan(problem, { timeout: 50 });
    expect(result.status, `trial ${trial}`).toBe(isSolvableByBruteForce(problem, isFree) ? "solved" : "no-path");
    if (result.status === "solved") expect(fleetFault(isFree, problem.agents, result.waypoints)).toBeUndefined();
    statuses.push(result.reason ?? result.status);
  }
  expect(statuses).toEqual(expect.arrayContaining(["solved", "the agents cannot get past each other"]));
});

test("each better solution is free of conflict, and has the cost that it states", () => {
  const { problem, isFree } = randomFleet(new Random(5), 10, 40, 0.08);
  const costs = [];
  const onPath = ({ waypoints, cost }) => {
    expect(fleetFault(isFree, problem.agents, waypoints)).toBeUndefined();
    expect(sumOfCostsOf(problem.agents, waypoints)).toBe(cost);
    expect(cost).toBeLessThan(costs.at(-1) ?? Infinity);
    costs.push(cost);
  };
  const result = plan(problem, { maxIterations: 10_000, timeout: 50, onPath });
  expect(costs[0]).toBe(plan(problem, FIRST).cost);
  expect(result.cost).toBe(costs.at(-1));
  expect(result.cost).toBeLessThan(0.85 * costs[0]);
  expect(result.times).toEqual([...result.waypoints.keys()]);
});

test("the check agrees with the definitions on spoilt solutions", () => {
  const random = new Random(2);
  const { problem, isFree } = randomFleet(random, 5, 12, 0.05);
  const { waypoints } = plan(problem, FIRST);
  const faults = new Set();
  for (let trial = 0; trial < 3000; trial++) {
    const spoilt = waypoints.map((row) => [...row]);
    const [time, at] = [random.below(spoilt.length), 2 * random.below(12)];
    const other = spoilt[time + (random.below(2) ? 1 : -1)];
    if (trial % 2 && other) spoilt[time].splice(at, 2, ...other.slice(at, at + 2));
    else spoilt[time][at + random.below(2)] += random.below(2) ? 1 : -1;
    const fault = fleetFault(isFree, problem.agents, spoilt);
    expect(checkPath(problem, { waypoints: spoilt }).valid, `trial ${trial}: ${fault}`).toBe(fault === undefined);
    faults.add(fault?.split(" ")[0]);
  }
  expect([...faults]).toEqual(expect.arrayContaining([undefined, "wrong", "wall", "jump", "vertex"]));
});

test("the oracle tells a swap from one agent following another", () => {
  const faultOf = (before, after) => {
    const agents = [0, 2].map((at) => ({ start: before.slice(at, at + 2), goal: after.slice(at, at + 2) }));
    return fleetFault(() => true, agents, [before, after]);
  };
  expect(faultOf([0, 0, 1, 0], [1, 0, 0, 0])).toBe("swap conflict at 1");
  expect(faultOf([0, 0, 1, 0], [1, 0, 2, 0])).toBeUndefined();
});

test.each([
  [[0, 0, 1, 0], [[1, 0, 0, 0]], /time step 1: agent 2 swaps places with agent 1/],
  [[0, 0, 2, 0], [[1, 0, 1, 0]], /time step 1: agent 2 meets agent 1 at \(1, 0\)/],
  [[2, 0, 0, 0], [[0, 1, 0, 0]], /agent 1 jumps to \(0, 1\)/],
  [[0, 0, 2, 0], [[0.5, 0, 2, 0]], /not the centre of a cell/],
])("the check refutes %j, then %j", ([x, y, u, v], rest, reason) => {
  const problem = fleetOf(
    ["...", "..."],
    [
      [x, y, u, v],
      [u, v, x, y],
    ],
  );
  expect(checkPath(problem, { waypoints: [[x, y, u, v], ...rest] }).reason).toMatch(reason);
});

test.each([
  [[0, 1, 4, 0], "invalid-start", "start of agent 2: (0, 1) is in an occupied cell"],
  [[0, 0, 2, 0], "invalid-start", "start of agent 2: (0, 0) is also the start of agent 1"],
  [[1, 0, 4, 0], "invalid-goal", "goal of agent 2: (4, 0) is also the goal of agent 1"],
])("a second agent %j has a bad end", (agent, status, reason) => {
  expect(plan(fleetOf(BAY, [PASSING[0], agent]))).toMatchObject({ status, reason });
});

test("on a map in metres, agents move between the centres of cells", () => {
  const grid = createGrid([[0, 0, 0]], { resolution: 0.5, origin: [10, 20] });
  const problem = { task: "fleet", grid, radius: 0.17, agents: [{ start: [10.1, 20.1], goal: [11.4, 20.4] }] };
  const result = plan(problem);
  expect(result.waypoints).toEqual([10.25, 10.75, 11.25].map((x) => [x, 20.25]));
  expect(result).toMatchObject({ length: 1, cost: 2, notes: [expect.stringMatching(/centres/)] });
  expect(() => plan({ ...problem, radius: 0.18 })).toThrow(/radius must be below 0.177/);
});

const FILES = {
  "bay.map": `type octile\nheight 2\nwidth 5\nmap\n${BAY.join("\n").replaceAll("#", "@")}\n`,
  "bay.scen": `version 1\n${PASSING.map((ends) => `0\tmaps/bay.map\t5\t2\t${ends.join("\t")}\t4\n`).join("")}`,
  "bay.yaml": "task: fleet\nmap: bay.map\nradius: 0.3\nagents:\n  - { start: [0, 0], goal: [4, 0] }\n",
};
const folder = folderWith(FILES);
const cfree = (words) => node([MAIN, ...words.split(" ")], folder);

test.each([
  ["0.3", "0.4", /^bay.yaml:3: radius must be below/],
  ["goal", "gaol", /^bay.yaml:5: .*Did you mean "goal"/],
  ["radius", "constraints", /^bay.yaml:3: .*unknown key "constraints"/],
])("a mistake in a fleet's file is placed: %s", async (right, wrong, message) => {
  const files = { ...FILES, "bay.yaml": FILES["bay.yaml"].replace(right, wrong) };
  await expect(loadProblem("bay.yaml", { files })).rejects.toThrow(message);
});

test("each agent is drawn, and moves", async () => {
  const problem = await loadFleet("bay.scen", { files: FILES });
  expect(renderSvg(problem, plan(problem)).match(/<animateTransform/g)).toHaveLength(2);
});

test("the playground is given a scenario's rows as a problem file", async () => {
  const { entry, files } = await fleetBundleOf(join(folder, "bay.scen"), { agents: 2, radius: 0.3 });
  const decoded = Object.entries(files).map(([name, text]) => [name, Buffer.from(text, "base64")]);
  const problem = await loadProblem(entry, { files: Object.fromEntries(decoded) });
  expect([problem.radius, plan(problem).cost]).toEqual([0.3, 11]);
});

test.concurrent.each(["json", "csv"])("the command plans a scenario, and checks its %s", async (format) => {
  const planned = await cfree(`plan bay.scen --map bay.map --agents 2 --json --out out.${format}`);
  // One agent steps into the bay and out again, and the other waits once.
  expect(JSON.parse(planned.stdout)).toMatchObject({ planner: "lacam", cost: 11, length: 10 });
  expect(await cfree(`check bay.scen out.${format} --agents 2`)).toMatchObject({ status: 0, stderr: "" });
});

test.concurrent.each([
  ["bay.scen --agents 3", /3 agents were asked for, but it has 2/],
  ["bay.yaml --agents 1", /--agents goes with a Moving AI .scen/],
  ["bay.scen --agents 2 --start 1,0", /--start cannot be combined with --agents/],
  ["bay.scen --agents 2 --planner astar", /these do: lacam/],
  ["bay.scen --agents 2 --timed", /can only be planned, checked and drawn/],
])("the command refuses %s", async (words, message) => {
  expect(await cfree(`plan ${words}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

describeWithData("the benchmarks of Stern et al.", () => {
  test.each([
    ["random-32-32-10", 400],
    ["warehouse-10-20-10-2-1", 1000],
    ["den520d", 1000],
  ])("%s with %i agents has no conflict", async (map, count) => {
    const files = [".map", "-random-1.scen"].map((end) => join(DATA, "mapf", map + end));
    const { isFree, agents } = readInstance(...files.map((file) => readFileSync(file, "utf8")), count);
    const problem = await loadFleet(files[1], { agents: count });
    const first = plan(problem, FIRST);
    // Booking takes an iteration for each agent, and the rest go to improvements.
    const result = plan(problem, { maxIterations: first.stats.iterations + count + 200, timeout: 50 });
    expect(result.cost).toBeLessThan(first.cost);
    expect(fleetFault(isFree, agents, result.waypoints)).toBeUndefined();
    expect(result.cost).toBe(sumOfCostsOf(agents, result.waypoints));
  });
});
