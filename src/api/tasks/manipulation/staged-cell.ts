import type { Checker } from "../../../collision/checker.ts";
import { createWorld, type World } from "../../../collision/world.ts";
import type { Random } from "../../../math/random.ts";
import { searchRrtConnect } from "../../../planners/sampling/trees/rrt-connect.ts";
import type { Grasp, Movable, Placement, Workcell } from "../../../planners/tasks/manipulation/workcell.ts";
import type { Failure } from "../../../planning/result.ts";
import { type Domain, type Search, type SearchProblem, UNSEEN } from "../../../planning/search.ts";
import type { Space, State } from "../../../spaces/space.ts";
import { Recent } from "../../../structures/recent.ts";
import type { RobotStage } from "../../staging/robot-stage.ts";
import { diagnose } from "../../targets/diagnosis.ts";
import type { TargetSearch } from "../../targets/target-search.ts";
import type { Cell } from "./cell.ts";

const [MOST_KEPT_STAGES, MOST_EXPLAINED] = [64, 3];

/** Inverse kinematics for one grasp at one placement. */
interface Reach {
  readonly search: TargetSearch;
  /** The last state that was free until the object was taken. */
  laden?: State;
}

/** A cell as its planner sees it. */
export class StagedCell implements Workcell {
  readonly space: Space;
  readonly objects: readonly Movable[];
  readonly start: State;
  readonly goal: State | undefined;
  /** For the result. */
  readonly notes: string[] = [];
  private hindered = false;
  private readonly bare: World;
  private readonly stages = new Recent<string, RobotStage>(MOST_KEPT_STAGES);
  private readonly reaches = new Map<string, Reach>();

  constructor(
    private readonly cell: Cell,
    private readonly random: Random,
  ) {
    const { padding, allowed, bounds } = cell.world;
    this.bare = createWorld([], { padding, allowed, bounds });
    this.objects = cell.objects;
    this.start = cell.start;
    this.goal = cell.goal;
    this.space = this.among(undefined, []).space;
  }

  among(held: Grasp | undefined, resting: readonly Placement[]): Domain {
    return this.stage(held, resting).domain;
  }

  against(held: Grasp | undefined, resting: Placement): Checker {
    return this.stages.get(`${held?.id} against ${resting.id}`, () => this.cell.stage(held, [resting], this.bare))
      .checker;
  }

  reach(placement: Placement, grasp: Grasp, random: Random): State | undefined {
    const reach = this.reachOf(placement, grasp);
    const state = this.space.newState();
    if (!reach.search.draw(random, state)) return undefined;
    if (this.stage(grasp, []).checker.isFree(state)) return state;
    reach.laden = state;
    return undefined;
  }

  diagnose(placements: readonly Placement[]): Failure {
    const { name, grasps, start } = this.cell.objects[placements[0].object];
    const tried = placements.flatMap((placement) =>
      grasps.map((grasp) => ({ placement, grasp, ...this.reachOf(placement, grasp) })),
    );
    // Those that came nearest to working tell the most.
    const nearness = ({ laden, search }: Reach): number => (laden ? 2 : Math.sign(search.blocked.length));
    const reasons = tried
      .sort((a, b) => nearness(b) - nearness(a))
      .slice(0, MOST_EXPLAINED)
      .map(({ placement, grasp, search, laden }) => {
        const reason = (laden && this.stage(grasp, []).contactFault(laden)) ?? diagnose(search).reason;
        return `"${grasp.name}" at "${placement.name}": ${reason}`;
      });
    if (tried.length > reasons.length) reasons.push(`and ${tried.length - reasons.length} more`);
    const [status, where] =
      placements[0] === start ? (["invalid-start", "start"] as const) : (["invalid-goal", "goal"] as const);
    return { status, reason: `no grasp of ${name} works at its ${where}: ${reasons.join("; ")}` };
  }

  connect(problem: SearchProblem): Search {
    return searchRrtConnect(problem, { ...UNSEEN, random: this.random }, {});
  }

  report(hindrance: string | undefined): void {
    if (this.hindered) this.notes.pop();
    this.hindered = hindrance !== undefined;
    if (hindrance) this.notes.push(hindrance);
  }

  stage(held: Grasp | undefined, resting: readonly Placement[]): RobotStage {
    return this.stages.get(`${held?.id} among ${resting.map(({ id }) => id)}`, () => this.cell.stage(held, resting));
  }

  private reachOf(placement: Placement, grasp: Grasp): Reach {
    const key = `${grasp.id} at ${placement.id}`;
    const reach = this.reaches.get(key) ?? {
      search: this.cell.gripping(this.stage(undefined, [placement]), placement, grasp),
    };
    this.reaches.set(key, reach);
    return reach;
  }
}
