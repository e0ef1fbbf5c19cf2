// node bench/tree-memory-child.js PLANNER NODES: grows that many nodes, and prints how many there are.
// It steps the planner itself, since plan() tells the size of a tree only by copying all of it.
import { stageProblem } from "../build/api/staging/stages.js";
import { testEnds } from "../build/api/staging/tested-ends.js";
import { Random } from "../build/math/random.js";
import { circle, createRobot, createWorld } from "../build/node/index.js";
import { TREE_PLANNERS } from "../build/planners/sampling/tree-planners.js";

/** Short steps, many to a target, so that the time goes into nodes and not into searches for the nearest. */
const OPTIONS = { rrt: { range: 0.01, extend: "greedy", goalBias: 0 }, "rrt-connect": {} };

const [planner, wanted] = process.argv.slice(2);
// The first link cannot pass the post, and its limits bar the other way round.
const links = Array.from({ length: 7 }, (_, i) => ({ length: 1, radius: 0.02, limits: i ? [-1, 1] : [-3, 3] }));
const { problem } = testEnds(
  stageProblem({
    robot: createRobot({ type: "chain", links }),
    world: createWorld([circle({ radius: 0.4, position: [0.5, 0] })]),
    // Two joints rule the metric, which keeps the searches for the nearest node short. A node is no smaller for it.
    weights: [0.01, 1, 1, 0.01, 0.01, 0.01, 0.01],
    start: [-2, 0, 0, 0, 0, 0, 0],
    goal: [2, 0, 0, 0, 0, 0, 0],
  }),
);

// Each tree keeps its nodes in one index.
const { space } = problem;
const newIndex = space.newIndex.bind(space);
const indexes = [];
space.newIndex = () => {
  indexes.push(newIndex());
  return indexes.at(-1);
};
const countNodes = () => indexes.reduce((sum, { size }) => sum + size, 0);

const search = TREE_PLANNERS.find(({ info }) => info.name === planner)
  .configure(OPTIONS[planner])
  .search(problem, { random: new Random(1), show() {} });
while (countNodes() < Number(wanted)) if (search.next().done) throw new Error("the goal was reached");
console.log(JSON.stringify({ nodes: countNodes() }));
