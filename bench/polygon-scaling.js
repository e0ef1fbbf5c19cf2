// How the time to prepare a polygon world grows with its vertices.
import { Random } from "../build/math/random.js";
import { createRobot, createWorld, plan, polygon } from "../dist/node/index.js";
import { rectangle } from "../test/support/oracle-outlines.js";
import { median, printTable } from "./figures.js";
import { chosenByPart, repeat } from "./support.js";

const PLANNERS = ["navmesh", "trapezoid", "voronoi"];
const [FEW, MANY] = [10_000, 100_000];
const RUNS = 3;

function star([x, y], corners, reachOf) {
  return repeat(corners, (i) => {
    const [angle, reach] = [(2 * Math.PI * i) / corners, reachOf(i)];
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  });
}

const block = (x, y, width, height) => rectangle(x, y, x + width, y + height);

/** Each gives outlines with about this many vertices, within a square from 0 to `size`. */
const SHAPES = {
  "scattered, overlapping"(vertices, random) {
    const size = 3 * Math.sqrt(vertices / 8);
    const place = () => [random.between(1, size - 1), random.between(1, size - 1)];
    return { size, outlines: repeat(vertices / 8, () => star(place(), 8, () => random.between(0.4, 1))) };
  },
  "rooms on a lattice"(vertices, random) {
    const side = Math.round(Math.sqrt(vertices / 8));
    const walls = repeat(side * side, (i) => {
      const [x, y] = [8 * (i % side), 8 * Math.floor(i / side)];
      return [block(x, y, 5 + random.below(4), 1), block(x, y, 1, 5 + random.below(4))];
    });
    return { size: 8 * side, outlines: walls.flat() };
  },
  "one ragged coast"(vertices, random) {
    const size = vertices / 2;
    const reachOf = (i) => size * (0.35 + 0.1 * Math.sin((14 * Math.PI * i) / vertices)) + random.between(-2, 2);
    return { size, outlines: [star([size / 2, size / 2], vertices, reachOf)] };
  },
  "long shelves"(vertices, random) {
    const size = vertices / 2;
    const shelf = (i) => block(random.between(0, size / 4), 2 * i, random.between(size / 2, 0.75 * size), 1);
    return { size, outlines: repeat(vertices / 4, shelf) };
  },
};

/** From plain corners to the first search: the obstacles, the world, its free space and the planner's structure. */
function prepareMs(planner, { size, outlines }) {
  const began = performance.now();
  const bounds = { min: [-2, -2], max: [size + 2, size + 2] };
  const world = createWorld(
    outlines.map((points) => polygon({ points })),
    { bounds },
  );
  const worldMs = performance.now() - began;
  const problem = { robot: createRobot({ type: "point" }), world, start: [-1, -1], goal: [-1, -0.5] };
  const { status, reason, stats } = plan(problem, { planner, timeout: 100 });
  if (status !== "solved") throw new Error(`${planner}: ${reason}`);
  return worldMs + stats.setupMs;
}

/** `names` picks the shapes whose names hold one of them. */
export function benchPolygonScaling(names) {
  const rows = chosenByPart(names, Object.keys(SHAPES)).flatMap((shape) => {
    const worlds = [FEW, MANY].map((vertices) => SHAPES[shape](vertices, new Random(1)));
    return PLANNERS.map((planner) => {
      // Without this, compiling would swell the smaller time and flatter the ratio.
      repeat(RUNS, () => prepareMs(planner, worlds[0]));
      const runs = repeat(RUNS, () => worlds.map((world) => prepareMs(planner, world)));
      const [few, many] = [0, 1].map((i) => median(runs.map((run) => run[i])));
      return { World: shape, Planner: planner, "10,000, ms": few, "100,000, ms": many, Ratio: many / few };
    });
  });
  printTable(`Preparing a world, by its vertices: medians of ${RUNS} warm runs`, rows);
}
