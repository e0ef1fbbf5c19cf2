// What many obstacles cost: the Panda's scenes, filled up with small boxes that are in its reach but off its path.
import { Random } from "../build/math/random.js";
import * as cfree from "../dist/node/index.js";
import { filesOf, PANDA } from "./arm-files.js";
import { openArm } from "./arm-passes.js";
import { printTable, solvedOf, timeAt } from "./figures.js";

const EVERY = 5;
const SEEDS = [1, 2, 3, 4, 5];
const SIDE = 0.03;
/** The boxes lie within this distance of the shoulder. */
const [REACH, SHOULDER] = [0.85, [0, 0, 0.333]];
/** How far they keep from all that the robot sweeps on a path through the scene as it was. */
const GAPS = [0.2, 0.05];

function clutterFor(problem, path, gap, count, random) {
  const boxes = [];
  while (boxes.length < count) {
    const offset = SHOULDER.map(() => REACH * (2 * random.next() - 1));
    if (Math.hypot(...offset) > REACH) continue;
    const position = offset.map((value, axis) => value + SHOULDER[axis]);
    const box = cfree.box({ size: [SIDE, SIDE, SIDE], position });
    const world = cfree.createWorld([box], { padding: gap, allowed: problem.world.allowed });
    if (cfree.checkPath({ ...problem, world }, path).valid) boxes.push(box);
  }
  return boxes;
}

export async function benchCrowd() {
  const files = filesOf(PANDA);
  const { problems, pass } = await openArm(cfree, {
    ...files,
    requests: files.requests.filter((_, i) => i % EVERY === 0),
  });
  const paths = pass(100);
  const random = new Random(1);
  const rows = GAPS.map((gap) => {
    const clutter = problems.map((problem, i) => clutterFor(problem, paths[i], gap, 1000, random));
    const passAmong = (count, seed) =>
      problems.map((problem, i) => {
        const world = problem.world.add(...clutter[i].slice(0, count - problem.world.obstacles.length));
        return cfree.plan({ ...problem, world }, { seed, timeout: 10 });
      });
    const [few, many] = [[], []];
    for (const seed of [101, 102]) passAmong(1000, seed);
    for (const seed of SEEDS) {
      few.push(...passAmong(100, seed));
      many.push(...passAmong(1000, seed));
    }
    return {
      "Off the path by m": gap,
      Solved: `${solvedOf([...few, ...many]).length} / ${few.length + many.length}`,
      "100 obstacles, median ms": timeAt(few, 0.5),
      "1,000 obstacles, median ms": timeAt(many, 0.5),
      Ratio: timeAt(many, 0.5) / timeAt(few, 0.5),
    };
  });
  printTable("The Panda on its meshes, with the preparing of each world", rows);
}
