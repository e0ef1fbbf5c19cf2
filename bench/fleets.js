// Teams of arms and discs, and fleets on the maps of Moving AI.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkPath, loadFleet, loadProblem, plan } from "../dist/node/index.js";
import { fleetFault, readInstance, sumOfCostsOf } from "../test/support/oracle-fleet.js";
import { median, printTable, solvedOf, timeAt, totalMs } from "./figures.js";
import { chosen, DATA, example } from "./support.js";

const FLEETS = [
  ["random-32-32-10", 400],
  ["warehouse-10-20-10-2-1", 1000],
  ["den520d", 1000],
  ["room-32-32-4", 300],
];
const FLEET_SEEDS = 5;
/** Seconds. */
const IMPROVING = 5;

const TEAMS = ["six-arms", "junction"];
const TEAM_SEEDS = 21;
const CONTENDERS = [
  { planner: "team-portfolio" },
  { planner: "rrt-connect" },
  { planner: "rrt-connect", plannerOptions: { robotByRobot: false }, timeout: 0.5 },
  { planner: "prioritized" },
  { planner: "velocity-tuning" },
];

const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1);
const medianOf = (results, measure) => median(solvedOf(results).map(measure));

export async function benchFleets(cases) {
  const names = chosen(cases, [...TEAMS, ...FLEETS.map(([map]) => map)]);
  const wanted = (name) => names.includes(name);
  const teams = [];
  for (const name of TEAMS.filter(wanted)) teams.push(...(await teamRows(name)));
  if (teams.length > 0) printTable(`Teams, ${TEAM_SEEDS} seeds. Target: six-arms at a median under 2000 ms`, teams);
  const fleets = [];
  for (const [map, agents] of FLEETS.filter(([map]) => wanted(map))) fleets.push(await fleetRow(map, agents));
  if (fleets.length > 0)
    printTable(
      `lacam: the first solution for ${FLEET_SEEDS} seeds, and one improved. Target: under 2000 ms on the first three maps, with no conflict`,
      fleets,
    );
}

async function teamRows(name) {
  const problem = await loadProblem(example(name));
  return CONTENDERS.map((options) => {
    const results = seeds(TEAM_SEEDS).map((seed) => plan(problem, { timeout: 5, ...options, seed }));
    return {
      example: name,
      coordinates: results[0].names.length,
      planner: options.planner + (options.plannerOptions ? ", not robot by robot, for 0.5 s" : ""),
      solved: solvedOf(results).length,
      stuck: results.filter(({ status }) => status === "stuck").length,
      refuted: solvedOf(results).filter((result) => !checkPath(problem, result).valid).length,
      "median ms": timeAt(results, 0.5),
      "95% ms": timeAt(results, 0.95),
      "median length": medianOf(results, ({ length }) => length),
      "median duration s": medianOf(results, ({ times }) => times.at(-1)),
    };
  });
}

async function fleetRow(map, count) {
  const files = [".map", "-random-1.scen"].map((end) => join(DATA, "mapf", map + end));
  const { isFree, agents } = readInstance(...files.map((file) => readFileSync(file, "utf8")), count);
  const solve = async (options) => plan(await loadFleet(files[1], { agents: count }), options);
  const firsts = [];
  for (const seed of seeds(FLEET_SEEDS)) firsts.push(await solve({ seed, plannerOptions: { improve: false } }));
  const improved = await solve({ timeout: IMPROVING });
  const isFaulty = ({ waypoints, cost }) =>
    fleetFault(isFree, agents, waypoints) || sumOfCostsOf(agents, waypoints) !== cost;
  return {
    map,
    agents: count,
    solved: solvedOf(firsts).length,
    "median ms": timeAt(firsts, 0.5),
    "slowest ms": Math.max(...firsts.map(totalMs)),
    "first sum of costs": firsts[0].cost,
    [`after ${IMPROVING} s`]: improved.cost,
    "with a conflict": solvedOf([...firsts, improved]).filter(isFaulty).length,
  };
}
