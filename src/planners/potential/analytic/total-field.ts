import type { Scene } from "../../../collision/scene.ts";
import { attract } from "../../../math/potentials.ts";
import { norm, subtract } from "../../../math/vec3.ts";
import { magnitude } from "../../../math/vector.ts";
import { type FieldLaws, lawsOf, type PotentialFieldOptions } from "../../../planning/field-options.ts";
import { PointTargets } from "../../../robots/point-targets.ts";
import type { State } from "../../../spaces/space.ts";
import { Barriers } from "./barriers.ts";
import type { Field } from "./field.ts";
import { Linkage } from "./linkage.ts";

/** The default range is the greater of these shares, of the robot's size and of the width of all that it can reach. */
const RANGE_OF_SIZE = 1 / 8;
const RANGE_OF_REACH = 1 / 50;

/** Attraction to a goal plus repulsion from the obstacles (Khatib, 1986). */
export class TotalField implements Field {
  readonly linkage: Linkage;
  readonly laws: FieldLaws;
  private readonly barriers: Barriers;
  private readonly error: Float64Array;

  constructor(
    scene: Scene,
    readonly goal: State | PointTargets,
    options: PotentialFieldOptions,
  ) {
    const { size, rig, movers } = scene.robot;
    const reach = 2 * Math.max(0, ...movers.map(({ leverage }) => leverage.range.radius));
    this.linkage = new Linkage(scene.robot);
    this.laws = lawsOf(options, Math.max(RANGE_OF_SIZE * size, RANGE_OF_REACH * reach));
    this.barriers = new Barriers(
      scene,
      this.linkage,
      this.laws.repulsion,
      goal instanceof PointTargets ? undefined : goal,
    );
    this.error = new Float64Array(rig.space.degrees);
  }

  evaluate(state: State, force: Float64Array): number {
    const { linkage, goal } = this;
    linkage.stand(state);
    const inWorkspace = this.barriers.apply() + (goal instanceof PointTargets ? this.pullPoints(goal) : 0);
    linkage.resolve(force);
    return inWorkspace + (goal instanceof PointTargets ? 0 : this.pullState(state, goal, force));
  }

  private pullPoints({ targets }: PointTargets): number {
    let potential = 0;
    for (const { frame, point, position } of targets) {
      const at = this.linkage.locate(frame, point);
      const error = subtract(position, at);
      const distance = norm(error);
      const { value, slope } = attract(this.laws.attraction, distance);
      if (distance > 0) this.linkage.push(frame, at, error, slope / distance);
      potential += value;
    }
    return potential;
  }

  /** The lever turns the metric into a length of the workspace, so the balance of forces is the same in any unit. */
  private pullState(state: State, goal: State, force: Float64Array): number {
    const { linkage, error } = this;
    linkage.difference(state, goal, error);
    const distance = magnitude(error);
    const { value, slope } = attract(this.laws.attraction, linkage.lever * distance);
    for (let i = 0; i < force.length && distance > 0; i++) force[i] += (slope * linkage.lever * error[i]) / distance;
    return value;
  }
}
