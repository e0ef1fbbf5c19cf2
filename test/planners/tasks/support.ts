import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { loadProblem } from "../../../src/node/index.ts";
import { ROOT } from "../../support/command.ts";
import { armInPlane, replayAssembly, replayManipulation } from "../../support/oracle-tasks.ts";
import { rectangle } from "../../support/toy-problems.ts";

export const exampleFile = (name) => join(ROOT, "examples", name);
export const exampleData = (name) => parse(readFileSync(exampleFile(`${name}.yaml`), "utf8"));

/** From the content of a problem file that names no other file. */
export const problemFrom = (data) =>
  loadProblem("task.json", { files: { "task.json": JSON.stringify(data, null, 1) } });

/** A budget that does not depend on the machine. */
export const BUDGET = { timeout: 50, maxIterations: 300_000 };

export const MAKE_WAY = exampleData("make-way");
export const PACKED = exampleData("packed-frame");

/** A dovetail in its groove, as pieces of a jigsaw are. */
export const INTERLOCKED = {
  task: "assembly",
  parts: [
    {
      name: "tail",
      polygon: [
        [-2, 0],
        [-0.5, 0],
        [-1, -1],
        [1, -1],
        [0.5, 0],
        [2, 0],
        [2, 1],
        [-2, 1],
      ],
    },
    {
      name: "groove",
      polygon: [
        [-2, 0],
        [-2, -2],
        [2, -2],
        [2, 0],
        [0.5, 0],
        [1, -1],
        [-1, -1],
        [-0.5, 0],
      ],
    },
  ],
};

/** A bar lies on the floor of a chamber, across an opening that is shorter than it. */
export const BOTTLE = {
  task: "assembly",
  parts: [
    {
      name: "bottle",
      polygon: [
        [-2, -2],
        [2, -2],
        [2, 2],
        [0.4, 2],
        [0.4, 1.5],
        [1.5, 1.5],
        [1.5, -1.5],
        [-1.5, -1.5],
        [-1.5, 1.5],
        [-0.4, 1.5],
        [-0.4, 2],
        [-2, 2],
      ],
    },
    { name: "bar", polygon: rectangle(0, -1.3, 2, 0.4) },
  ],
  fixed: ["bottle"],
};

const [crate, drum] = MAKE_WAY.objects;
/** The drum has nowhere to go. */
const NO_WAY = { ...MAKE_WAY, objects: [crate, { ...drum, placements: { doorway: drum.placements.doorway } }] };

const caseOf = (solvable, impossible, replay) => ({
  solvable: () => problemFrom(solvable),
  impossible: () => problemFrom(impossible),
  replay: (_, result) => replay(solvable, result),
});

export const HANDLING_CASES = {
  manipulation: caseOf(MAKE_WAY, NO_WAY, (data, result) => replayManipulation(data, armInPlane(data.robot), result)),
  assembly: caseOf(BOTTLE, INTERLOCKED, replayAssembly),
  "blocking-graph": caseOf(PACKED, INTERLOCKED, replayAssembly),
};
