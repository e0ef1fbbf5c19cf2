import { expectNumbers } from "../../errors/expect.ts";
import { BLOCKED } from "../../geometry/grid/grid.ts";
import { brief } from "../../math/scalar.ts";
import { pointText } from "../grids/ground.ts";
import type { Verdict } from "../verdict.ts";
import type { FleetSetup } from "./fleet-problem.ts";

/** How far from a cell's centre a waypoint may be written, in cells. */
const ROUNDING = 1e-3;

/** Judges the places of all agents at each time step. It knows nothing of the planner's graph. */
export function judgeFleet(setup: FleetSetup, rows: readonly number[][], times?: ArrayLike<number>): Verdict {
  const { grid, start, goal } = setup;
  const { width, cells, resolution } = grid;
  const refute = (reason: string): Verdict => ({ valid: false, reason });
  const clock = times && expectNumbers(times, rows.length, "times");
  const early = clock?.findIndex((time, step) => step > 0 && time <= clock[step - 1]) ?? -1;
  if (early > 0)
    return refute(`waypoint ${early + 1} is at time ${brief(clock?.[early] ?? 0)}, no later than the one before`);

  const cellOf = (point: readonly number[]): number => grid.indexOf(grid.toLattice(point));
  // The agent that was last in each cell. It is still there only if its own record agrees.
  const lastIn = new Int32Array(cells.length);
  let before = Int32Array.from(start, cellOf);
  let moves = 0;
  for (const [step, row] of rows.entries()) {
    const now = new Int32Array(start.length).fill(-1);
    const fault = (agent: number, words: string): Verdict => refute(`time step ${step}: agent ${agent + 1} ${words}`);
    const pointOf = (agent: number): number[] => [row[2 * agent], row[2 * agent + 1]];
    for (let agent = 0; agent < now.length; agent++) {
      const from = before[agent];
      const stays =
        step > 0 &&
        row[2 * agent] === rows[step - 1][2 * agent] &&
        row[2 * agent + 1] === rows[step - 1][2 * agent + 1];
      now[agent] = from;
      if (stays) continue;
      const place = grid.toLattice(pointOf(agent));
      const cell = grid.indexOf(place);
      now[agent] = cell;
      if (cell < 0 || cells[cell] & BLOCKED)
        return fault(agent, `is at ${pointText(pointOf(agent))}, which is not free`);
      if (Math.abs((place[0] % 1) - 0.5) > ROUNDING || Math.abs((place[1] % 1) - 0.5) > ROUNDING)
        return fault(agent, `is at ${pointText(pointOf(agent))}, which is not the centre of a cell`);
      if (cell === from) continue;
      if (step === 0) return fault(agent, `is not at its start, ${pointText(start[agent])}`);
      if (Math.abs(cell - from) !== width && (Math.abs(cell - from) > 1 || Math.max(cell, from) % width === 0))
        return fault(agent, `jumps to ${pointText(pointOf(agent))}, which shares no side with its cell`);
      const other = lastIn[cell];
      if (other < agent && before[other] === cell && now[other] === from)
        return fault(agent, `swaps places with agent ${other + 1}`);
      moves++;
    }
    for (let agent = 0; agent < now.length; agent++) {
      const other = lastIn[now[agent]];
      if (other < agent && now[other] === now[agent])
        return fault(agent, `meets agent ${other + 1} at ${pointText(pointOf(agent))}`);
      lastIn[now[agent]] = agent;
    }
    before = now;
  }
  const astray = goal.findIndex((point, agent) => cellOf(point) !== before[agent]);
  if (astray >= 0) return refute(`agent ${astray + 1} does not end at its goal, ${pointText(goal[astray])}`);
  return { valid: true, certified: true, length: moves * resolution };
}
