import type { Random } from "../../../math/random.ts";
import type { Steps } from "../../../planning/search.ts";
import type { State } from "../../../spaces/space.ts";
import { getOrMake } from "../../../structures/get-or-make.ts";
import type { Grasp, Placement, Stance, Workcell } from "./workcell.ts";

/** Tries of inverse kinematics in one round, for each grasp at each placement. */
const TRIES = 8;
/** States that are nearer to each other than this share of the space's extent count as one. */
const SAME = 0.02;

/** The stances that have been found so far. Each serves every arrangement in which no other object is in its way. */
export class Stances {
  readonly all: Stance[] = [];
  readonly start: Stance;
  readonly goal: Stance | undefined;
  private readonly byPlacement = new Map<Placement, Stance[]>();
  private readonly verdicts: Map<Placement, boolean>[] = [];

  constructor(
    private readonly cell: Workcell,
    private readonly random: Random,
  ) {
    this.start = this.add(cell.start);
    this.goal = cell.goal && this.add(cell.goal);
  }

  at(placement: Placement): readonly Stance[] {
    return this.byPlacement.get(placement) ?? [];
  }

  /** Looks for one more stance for each grasp, at each of these placements. */
  *grow(placements: readonly Placement[]): Steps {
    for (const placement of placements) {
      for (const grasp of this.cell.objects[placement.object].grasps) {
        this.draw(placement, grasp);
        yield;
      }
    }
  }

  /** Whether the robot and what it grips there are clear of all other objects. */
  fits({ id, state, grip }: Stance, resting: readonly Placement[]): boolean {
    const known = this.verdicts[id];
    return resting.every((other) => {
      if (other.object === grip?.grasp.object) return true;
      return getOrMake(known, other, () => this.cell.against(grip?.grasp, other).isFree(state));
    });
  }

  private draw(placement: Placement, grasp: Grasp): void {
    const { space } = this.cell;
    const known = this.at(placement);
    for (let tries = 0; tries < TRIES; tries++) {
      const state = this.cell.reach(placement, grasp, this.random);
      if (!state) continue;
      if (known.some((one) => one.grip?.grasp === grasp && space.distance(one.state, state) < SAME * space.extent))
        continue;
      this.byPlacement.set(placement, [...known, this.add(state, { placement, grasp })]);
      return;
    }
  }

  private add(state: State, grip?: Stance["grip"]): Stance {
    const stance = { id: this.all.length, state, grip };
    this.all.push(stance);
    this.verdicts.push(new Map());
    return stance;
  }
}
