import type { Random } from "../../math/random.ts";
import { brief } from "../../math/scalar.ts";
import { inside } from "../../planning/constraints.ts";
import { definePlanner, RIG_KINDS } from "../../planning/planner.ts";
import { nameOption, numberOption } from "../../planning/planner-options.ts";
import type { Failure } from "../../planning/result.ts";
import type { Search, SearchContext, SearchProblem, Steps } from "../../planning/search.ts";
import type { Posture } from "../../robots/conditions/posture.ts";
import { type Aim, Solver } from "../../robots/solver.ts";
import type { Path, State } from "../../spaces/space.ts";
import { type Errand, Track } from "./track.ts";

/** A goal as the planner sees it. */
export interface ToolMove {
  readonly errands: readonly Errand[];
  /** Of a goal that is a configuration. */
  readonly end?: State;
}

export interface ToolProblem extends SearchProblem {
  readonly posture: Posture;
  readonly moves: readonly ToolMove[];
  limitFault(state: State): string | undefined;
  motionFault(from: State, to: State): string | undefined;
  toWaypoints(path: Path): number[][];
}

interface Options {
  readonly tolerance: number;
  readonly angleTolerance: number;
  readonly link: string | undefined;
}

/** The most that the joints behind a tool turn in one motion, all together. It rules out a jump to another branch. */
const MOST_TURN = 0.3;
/** As shares of the move: how near it comes to what stops it, and the shortest step where it only strays too far. */
const [NEAREST, SHORTEST] = [1e-4, 1e-9];
/** So many random steps, of up to so many radians, try to leave a singular start. */
const [NUDGES, NUDGE] = [4, 0.02];

const OTHER_BRANCH = "the goal configuration has the same pose on another branch of solutions";

/** Moves a tool along a straight line, while it turns steadily about one axis. Several goals are tried in turn. */
function* searchStraight(problem: ToolProblem, { random }: SearchContext, options: Options): Search {
  if (problem.region?.contains(problem.start)) return [problem.start, problem.start];
  let farthest: Failure | undefined;
  for (const move of problem.moves) {
    const outcome = yield* new Follower(problem, move, random, options).follow();
    if (Array.isArray(outcome)) return outcome;
    if ((outcome.partial?.share ?? 0) > (farthest?.partial?.share ?? -1)) farthest = outcome;
  }
  return farthest;
}

/** One move, by continuation: each waypoint is solved from the one before. */
class Follower {
  private readonly tracks: readonly Track[];
  private readonly solver: Solver;
  /** With the constraints too, which spare joints can help to keep. */
  private readonly keeper: Solver | undefined;
  private readonly aim: Aim;
  private readonly path: Path;
  private share = 0;

  constructor(
    private readonly problem: ToolProblem,
    private readonly move: ToolMove,
    private readonly random: Random,
    { tolerance, angleTolerance }: Options,
  ) {
    const { posture, start, constraints } = problem;
    posture.stand(start);
    this.tracks = move.errands.map(
      (errand) => new Track(posture, errand, errand.kind === "position" ? tolerance : angleTolerance),
    );
    const own = this.tracks.map(({ condition }) => condition);
    this.solver = new Solver(posture, own);
    this.keeper = constraints && new Solver(posture, [...own, ...constraints.conditions]);
    const kept = inside(0.1);
    this.aim = (condition) => (own.includes(condition) ? 0 : kept(condition));
    this.path = [start];
  }

  *follow(): Steps<Path | Failure> {
    const { problem, path } = this;
    for (let step = 1; this.share < 1; yield) {
      step = Math.min(step, 1 - this.share);
      const share = step === 1 - this.share ? 1 : this.share + step;
      const here = path[path.length - 1];
      const next = this.predict(share);
      const solved = next === this.move.end || this.solve(next);
      const straying = solved ? this.straying(here, next) : Infinity;
      if (straying <= 1 && problem.checker.certify(here, next)) {
        path.push(next);
        this.share = share;
        step *= Math.min(2, 0.95 / Math.sqrt(straying));
      } else if (step > (solved && straying > 1 ? SHORTEST : NEAREST)) step /= 2;
      else if (!solved) return this.stop(this.limitBeyond(share));
      else if (straying <= 1) return this.stop(problem.motionFault(here, next)?.replace(/, \d+% of the way$/, ""));
      else return this.stop(next === this.move.end ? OTHER_BRANCH : undefined);
    }
    return this.move.end ? path : this.stop("the tool is in place, but the rest of the goal is not met");
  }

  /** Sets the marks, and returns the state to solve from. */
  private predict(share: number): State {
    const { end } = this.move;
    const next = this.path[this.path.length - 1].slice();
    for (const track of this.tracks) track.moveTo(share);
    if (end && share === 1) return end;
    // Spare joints must drift towards a goal configuration, to arrive with the tool.
    if (end) this.problem.space.interpolate(next, end, (share - this.share) / (1 - this.share), next);
    return next;
  }

  private solve(state: State): boolean {
    const { space } = this.problem.posture.rig;
    const guess = state.slice();
    if (this.keeper?.settle(state, this.aim) || this.solver.settle(state, this.aim)) return true;
    // An arm that starts stretched out has no slope to tell it which way to bend.
    for (let tries = 0; this.share === 0 && tries < NUDGES; tries++) {
      space.offset(
        guess,
        this.problem.posture.strides.map((stride) => stride * this.random.between(-NUDGE, NUDGE)),
        state,
      );
      if (this.solver.settle(state, this.aim)) return true;
    }
    return false;
  }

  /** At most 1 for a motion that may be made. It grows with the square of the motion's length. */
  private straying(from: State, to: State): number {
    const { posture } = this.problem;
    posture.move(from, to);
    const turned = ({ coupling }: Track): number => (posture.turning(coupling.route) / MOST_TURN) ** 2;
    return Math.max(...this.tracks.flatMap((track) => [track.straying(posture), turned(track)]));
  }

  /** Drops the limits, to see if one stands in the way. */
  private limitBeyond(share: number): string | undefined {
    const { posture, limitFault } = this.problem;
    const state = this.path[this.path.length - 1].slice();
    // Farther on, so that a joint passes its limit by more than is forgiven.
    for (const track of this.tracks) track.moveTo(share + 50 * NEAREST);
    const unlimited = new Solver(posture, this.solver.conditions, posture.rig.space.withoutLimits());
    const fault = unlimited.settle(state, this.aim) && limitFault(state);
    return fault ? `a joint meets its limit: just beyond, ${fault}` : undefined;
  }

  /** A path that is within the goal's tolerances has arrived all the same. */
  private stop(
    cause = "the joints can follow the line no farther: it is the edge of their reach, or a singularity",
  ): Path | Failure {
    const { path, share, problem } = this;
    if (!this.move.end && problem.region?.contains(path[path.length - 1])) return path;
    const waypoints = problem.toWaypoints(path);
    return {
      status: "stuck",
      reason: `the move stopped ${brief(Math.floor(1000 * share) / 10)}% of the way: ${cause}`,
      place: waypoints[waypoints.length - 1],
      partial: { share, waypoints },
    };
  }
}

export const straight = definePlanner(
  {
    name: "straight",
    family: "tool",
    summary: "Moves a link along a straight line, and says where and why it had to stop.",
    problems: RIG_KINDS,
    completeness: "none",
    optimality: "none",
    keepsConstraints: true,
  },
  {
    tolerance: numberOption(1e-3, "The farthest that the tool may be from the line.", 1e-7),
    angleTolerance: numberOption(1e-2, "The most that it may be turned from its steady turn, in radians.", 1e-7),
    link: nameOption("The tool, where the goal is a configuration. By default the link of the last planned joint."),
  },
  searchStraight,
);
