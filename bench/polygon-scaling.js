// How the time to prepare a polygon world grows with its vertices.
import { Random } from "../build/math/random.js";
import { createRobot, createWorld, plan, polygon } from "../dist/node/index.js";
import { percentile, printTable } from "./support.js";

const PLANNERS = ["navmesh", "trapezoid", "voronoi"];
const [FEW, MANY] = [10_000, 100_000];
const RUNS = 3;

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

function star([x, y], corners, reachOf) {
  return times(corners, (i) => {
    const [angle, reach] = [(2 * Math.PI * i) / corners, reachOf(i)];
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  });
}

const rectangle = (x, y, width, height) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

/** Each gives outlines with about this many vertices, within a square from 0 to `size`. */
const SHAPES = {
  "scattered, overlapping"(vertices, random) {
    const size = 3 * Math.sqrt(vertices / 8);
    const place = () => [random.between(1, size - 1), random.between(1, size - 1)];
    return { size, outlines: times(vertices / 8, () => star(place(), 8, () => random.between(0.4, 1))) };
  },
  "rooms on a lattice"(vertices, random) {
    const side = Math.round(Math.sqrt(vertices / 8));
    const walls = times(side * side, (i) => {
      const [x, y] = [8 * (i % side), 8 * Math.floor(i / side)];
      return [rectangle(x, y, 5 + random.below(4), 1), rectangle(x, y, 1, 5 + random.below(4))];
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
    const shelf = (i) => rectangle(random.between(0, size / 4), 2 * i, random.between(size / 2, 0.75 * size), 1);
    return { size, outlines: times(vertices / 4, shelf) };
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
  const shapes = Object.keys(SHAPES).filter(
    (shape) => names.length === 0 || names.some((name) => shape.includes(name)),
  );
  if (shapes.length === 0) throw new Error(`The worlds are: ${Object.keys(SHAPES).join("; ")}`);
  const rows = shapes.flatMap((shape) => {
    const worlds = [FEW, MANY].map((vertices) => SHAPES[shape](vertices, new Random(1)));
    return PLANNERS.map((planner) => {
      // Without this, compiling would swell the smaller time and flatter the ratio.
      times(RUNS, () => prepareMs(planner, worlds[0]));
      const runs = times(RUNS, () => worlds.map((world) => prepareMs(planner, world)));
      const [few, many] = [0, 1].map((i) =>
        percentile(
          runs.map((run) => run[i]),
          0.5,
        ),
      );
      return { World: shape, Planner: planner, "10,000, ms": few, "100,000, ms": many, Ratio: many / few };
    });
  });
  printTable(`Preparing a world, by its vertices: medians of ${RUNS} warm runs`, rows);
}
