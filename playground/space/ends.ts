import { createFigure, type Figure, type Pose } from "cfree";
import type { Session } from "../core/session.ts";
import { type End, Poser } from "./poser.ts";
import { targetsOf } from "./targets.ts";

/** The states at the start and the goal of a session's problem, as it now is. */
export class Ends {
  readonly poser: Poser;
  figure: Figure;
  /** For a goal of targets: where the path ends, or else where the robot would be but for the obstacles. */
  private reached: number[] | undefined;

  constructor(private readonly session: Session) {
    this.figure = createFigure(session.problem);
    this.poser = new Poser(session.loaded, this.figure);
    session.on("problem", () => {
      this.figure = createFigure(session.problem);
    });
    session.on("result", () => {
      const { result, problem } = session;
      const targets = targetsOf(problem.goal);
      const isBlocked = result?.status === "invalid-goal" && targets.length > 0;
      if (result?.status === "solved") this.reached = result.waypoints.at(-1);
      else this.reached = isBlocked ? this.poser.solve(targets, this.figure.start as number[]) : undefined;
    });
  }

  state(end: End): number[] | undefined {
    const { start, goals } = this.figure;
    if (end === "start") return start;
    return goals.length === 1 ? goals[0] : (this.reached ?? goals[0]);
  }

  poses(end: End): Pose[] | undefined {
    const state = this.state(end);
    return state && this.figure.poses(state);
  }

  put(end: End, state: readonly number[], dragging: boolean): void {
    this.session.edit(this.poser.editFor(end, state), { dragging });
  }
}
