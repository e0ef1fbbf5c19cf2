// The samplers of prm, on narrow passages and in the open.
import { circle, createRobot, createWorld, plan, polygon } from "../dist/node/index.js";
import { rectangle } from "../test/support/oracle-outlines.js";
import { median, printTable, solvedOf } from "./figures.js";
import { chosen } from "./support.js";

const SEEDS = 50;
/** Seconds. */
const TIMEOUT = 0.1;

const SAMPLERS = [
  "uniform",
  "halton(jitter=0.5)",
  ...["obstacle", "gaussian", "bridge", "medial", "voronoi"].map((name) => `uniform + ${name}`),
  "dilated",
];

const room = (obstacles) => createWorld(obstacles, { bounds: { min: [0, 0], max: [10, 10] } });
const walls = (...rectangles) => room(rectangles.map((sides) => polygon({ points: rectangle(...sides) })));

const CASES = {
  corridor: {
    title: "A point through a corridor 0.1 wide, with two bends, in a room 10 wide",
    robot: createRobot({ type: "point" }),
    world: walls([4, -1, 5.1, 4], [5.1, -1, 6, 6], [4, 4.1, 5, 11], [5, 6.1, 6, 11]),
    start: [1, 8],
    goal: [9, 2],
  },
  slot: {
    title: "A bar 1.5 by 0.3 through a slot 0.6 wide",
    robot: createRobot({ type: "rigid2d", polygon: rectangle(-0.75, -0.15, 0.75, 0.15) }),
    world: walls([4.5, -2, 5.5, 6], [4.5, 6.6, 5.5, 12]),
    start: [2, 2, 1.5],
    goal: [8, 2, 1.5],
  },
  open: {
    title: "A disc among nine posts, with no narrow passage",
    robot: createRobot({ type: "disc", radius: 0.2 }),
    world: room([2.5, 5, 7.5].flatMap((x) => [2.5, 5, 7.5].map((y) => circle({ radius: 0.6, position: [x, y] })))),
    start: [0.5, 0.5],
    goal: [9.5, 9.5],
  },
};

/** Random-bounce walks are off, so that every node comes from the sampler. */
function measure(problem, sampler) {
  const options = { planner: "prm", plannerOptions: { sampler, expansion: 0 }, timeout: TIMEOUT, shorten: false };
  const results = Array.from({ length: SEEDS }, (_, i) => plan(problem, { ...options, seed: i + 1, trace: true }));
  const medianOf = (figure) => median(results.map(figure));
  return {
    Sampler: `\`${sampler}\``,
    Solved: `${solvedOf(results).length} / ${SEEDS}`,
    "Median joined nodes, solved or not": medianOf(({ trace }) => new Set(trace.edges.flat().map(String)).size),
    "Median ms": medianOf(({ status, stats }) => (status === "solved" ? stats.planMs : Infinity)),
  };
}

/** `names` picks some of the problems. */
export function benchSamplers(names) {
  for (const name of chosen(names, Object.keys(CASES))) {
    const { title, ...problem } = CASES[name];
    printTable(
      `${title}: prm, ${TIMEOUT} s for each seed`,
      SAMPLERS.map((sampler) => measure(problem, sampler)),
    );
  }
}
