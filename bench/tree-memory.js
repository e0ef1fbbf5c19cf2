// The peak memory of a process that grows trees of a million nodes.

import { printTable } from "./figures.js";
import { node } from "./processes.js";
import { chosen } from "./support.js";

const NODES = 1_000_000;
const PLANNERS = ["rrt", "rrt-connect"];

/** `names` picks some of the planners. */
export function benchTreeMemory(names) {
  const rows = chosen(names, PLANNERS).map((planner) => {
    const idle = node("bench/tree-memory-child.js", planner, 1);
    const { results, peakMb, wallMs } = node("bench/tree-memory-child.js", planner, NODES);
    const [{ nodes }] = results;
    return {
      Planner: planner,
      Nodes: nodes,
      "Peak MB": peakMb,
      "With no tree, MB": idle.peakMb,
      "Bytes per node": ((peakMb - idle.peakMb) * 2 ** 20) / nodes,
      Seconds: wallMs / 1000,
    };
  });
  printTable("Trees of a 7-joint arm whose goal cannot be reached", rows);
}
