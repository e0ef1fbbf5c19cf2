// Arms in MotionBenchMaker scenes, beside OMPL.

import { filesOf, PANDA } from "./arm-files.js";
import { baseline, faultsIn } from "./baseline.js";
import { mean, median, printTable, solvedOf, timeAt } from "./figures.js";
import { cfree } from "./processes.js";
import { chosen } from "./support.js";

const TIMEOUT = 10;

/** OMPL needs seconds for many problems of the bigger robots, so there it gets only one in `every`. */
const CASES = [
  { folder: "panda", urdf: "panda", every: 1 },
  { folder: "panda", urdf: "panda_spherized", every: 1 },
  { folder: "ur5", urdf: "ur5", every: 5 },
  { folder: "fetch", urdf: "fetch", every: 12 },
  { folder: "baxter", urdf: "baxter", every: 10 },
];

function measure(robot) {
  const { urdf, srdf, requests } = filesOf(robot);
  const { results, peakMb } = cfree("batch", "--robot", urdf, "--srdf", srdf, "--timeout", TIMEOUT, ...requests);
  const sampled = (list) => list.filter((_, index) => index % robot.every === 0);
  const theirs = baseline("ompl-arm", urdf, srdf, TIMEOUT, ...sampled(requests));
  const invalid = (list) =>
    list.filter(({ status }) => status.startsWith("invalid")).map(({ id, status }) => id + status);
  const theirEnds = robot.every === 1 ? theirs : baseline("ompl-arm", urdf, srdf, 1e-6, ...requests);
  const solvedOfValid = (list) => `${solvedOf(list).length} / ${list.length - invalid(list).length}`;
  return {
    ours: {
      Robot: robot.urdf,
      "Solved / valid": solvedOfValid(results),
      "Median ms": timeAt(results, 0.5),
      "95th percentile ms": timeAt(results, 0.95),
      "Mean length": mean(solvedOf(results).map(({ length }) => length)),
      "Peak MB": peakMb,
      "Faulty paths": faultsIn(results, "check-arm", urdf, srdf),
    },
    beside: {
      Robot: robot.urdf,
      "OMPL solved / valid": solvedOfValid(theirs),
      "OMPL median ms": timeAt(theirs, 0.5),
      "cfree median ms": timeAt(sampled(results), 0.5),
      Ratio: timeAt(theirs, 0.5) / timeAt(sampled(results), 0.5),
      "OMPL mean length": mean(solvedOf(theirs).map(({ length }) => length)),
      "Same invalid ends": String(invalid(results)) === String(invalid(theirEnds)) ? "yes" : "NO",
    },
  };
}

/** `names` picks some of the URDFs. */
export function benchArms(names) {
  const wanted = chosen(
    names,
    CASES.map(({ urdf }) => urdf),
  );
  const rows = CASES.filter(({ urdf }) => wanted.includes(urdf)).map(measure);
  printTable(
    "cfree batch, on every problem",
    rows.map(({ ours }) => ours),
  );
  printTable(
    "Beside OMPL, on the problems that it was given",
    rows.map(({ beside }) => beside),
  );

  const { urdf, srdf, requests } = filesOf(PANDA);
  const first = () => cfree("plan", "--robot", urdf, "--srdf", srdf, "--request", requests[0], "--json");
  const runs = Array.from({ length: 9 }, first);
  printTable("A fresh process and one Panda path, median of 9", [
    {
      "Start to exit ms": median(runs.map(({ wallMs }) => wallMs)),
      "The query alone ms": timeAt(
        runs.flatMap(({ results }) => results),
        0.5,
      ),
    },
  ]);
}
