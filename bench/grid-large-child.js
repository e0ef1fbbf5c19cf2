// A very large grid in a process of its own, so that its peak memory shows: PLANNER.
import { Random } from "../build/math/random.js";
import { createGrid, plan } from "../dist/node/grid.js";
import { timed } from "./figures.js";
import { repeat } from "./support.js";

const SIDE = 4096;
const SHORT_QUERIES = 1000;

const random = new Random(1);
const cells = new Uint8Array(SIDE * SIDE).map(() => Number(random.next() < 0.2));
// A free diagonal band at each end, so that the ends are joined to the rest.
for (let i = 0; i < 20; i++) {
  for (const at of [i, SIDE - 1 - i])
    cells.fill(0, at * SIDE + Math.max(0, at - 2), at * SIDE + Math.min(SIDE, at + 3));
}

let grid;
function cross(to) {
  const result = plan({ grid, start: [0, 0], goal: [to, to] }, { planner: process.argv[2], timeout: 60 });
  if (result.status !== "solved") throw new Error(result.reason);
}

const [, ready] = timed(() => {
  grid = createGrid(cells, { width: SIDE });
  cross(10);
});
const [, far] = timed(() => cross(SIDE - 1));
const near = timed(() => repeat(SHORT_QUERIES, () => cross(10)))[1] / SHORT_QUERIES;
console.log(JSON.stringify({ "To the first path ms": ready, "Corner to corner ms": far, "A short query ms": near }));
