import { createGrid } from "../../../src/node/index.ts";
import { fleetFault } from "../../support/oracle-fleet.js";

/** `#` is a wall. Each agent is x and y of its start, and then of its goal. */
export function fleetOf(rows, agents) {
  return {
    task: "fleet",
    grid: createGrid(rows.map((row) => [...row].map((cell) => Number(cell === "#")))),
    agents: agents.map(([x, y, u, v]) => ({ start: [x, y], goal: [u, v] })),
  };
}

export const BAY = [".....", "##.##"];
export const PASSING = [
  [0, 0, 4, 0],
  [4, 0, 0, 0],
];

export const FLEET_CASES = {
  lacam: {
    solvable: () => fleetOf(BAY, PASSING),
    impossible: () =>
      fleetOf(
        ["..."],
        [
          [0, 0, 2, 0],
          [2, 0, 0, 0],
        ],
      ),
    replay: ({ agents }, { waypoints }) => fleetFault((x, y) => BAY[y]?.[x] === ".", agents, waypoints),
  },
};
