import type { Scene } from "../../../collision/scene.ts";
import { attract } from "../../../math/potentials.ts";
import { type FieldLaws, type FieldOptions, lawsOf } from "../../../planning/field-options.ts";
import type { State } from "../../../spaces/space.ts";
import { Barriers } from "./barriers.ts";
import { type Field, inner } from "./field.ts";
import { Linkage } from "./linkage.ts";

/** The default range is the greater of these shares, of the robot's size and of the bounds in which its base moves. */
const RANGE_OF_SIZE = 1 / 8;
const RANGE_OF_BOUNDS = 1 / 40;

/** Attraction to a goal plus repulsion from the obstacles (Khatib, 1986). */
export class TotalField implements Field {
  readonly linkage: Linkage;
  readonly laws: FieldLaws;
  private readonly barriers: Barriers;
  private readonly error: Float64Array;

  constructor(
    scene: Scene,
    private readonly goal: State,
    options: FieldOptions,
  ) {
    const { size, rig } = scene.robot;
    const { lower = [], upper = [] } = rig.layout.base ?? {};
    const diagonal = Math.hypot(...lower.map((least, axis) => upper[axis] - least));
    this.linkage = new Linkage(scene.robot);
    this.laws = lawsOf(options, Math.max(RANGE_OF_SIZE * size, RANGE_OF_BOUNDS * diagonal));
    this.barriers = new Barriers(scene, this.linkage, this.laws.repulsion, goal);
    this.error = new Float64Array(rig.space.degrees);
  }

  evaluate(state: State, force: Float64Array): number {
    const { linkage, error } = this;
    linkage.stand(state);
    const repulsion = this.barriers.apply();
    linkage.resolve(force);
    // The lever turns the metric into a length of the workspace, so the balance of forces is the same in any unit.
    linkage.difference(state, this.goal, error);
    const distance = Math.sqrt(inner(error, error));
    const { value, slope } = attract(this.laws.attraction, linkage.lever * distance);
    for (let i = 0; i < force.length && distance > 0; i++) force[i] += (slope * linkage.lever * error[i]) / distance;
    return value + repulsion;
  }
}
