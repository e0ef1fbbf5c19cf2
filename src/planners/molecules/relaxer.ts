import { pairSlope, pairStiffness } from "../../collision/molecules/force-field.ts";
import { type Landscape, PAIR_SIZE } from "../../collision/molecules/landscape.ts";
import { solveDefinite } from "../../math/cholesky.ts";
import { AXES, cross, normalize, subtract, type Vec3 } from "../../math/vec3.ts";
import type { AxisSpace } from "../../spaces/coordinate-space.ts";
import { FloatingSpace } from "../../spaces/floating-space.ts";
import type { State } from "../../spaces/space.ts";

/** In kcal / (mol Å²): the damping of a step, and the least stiffness of a contact that is worth counting. */
const [DAMPING, SOFT] = [5, 0.5];
/** In kcal/mol: a step that gains less is the last. */
const LEAST_GAIN = 1;
const MOST_STEPS = 10;
/** In ångströms. Pairs that are farther apart hardly steer a step. */
const FAR = 5;
/** The share of a step that is tried where the whole overshoots. */
const RETREAT = 0.3;
/** Holds a step across a direction. */
const RIGID = 1e5;

/** Eases the clashes of a conformation by damped Gauss-Newton steps, in which each contact is a spring. */
export class Relaxer {
  private readonly size: number;
  /** For each coordinate of each atom, its slopes by the space's degrees. */
  private readonly jacobian: Float64Array;
  private readonly forces: Float64Array;
  private readonly matrix: Float64Array;
  private readonly row: Float64Array;
  private readonly step: Float64Array;
  private readonly trial: State;

  constructor(
    private readonly landscape: Landscape,
    private readonly space: AxisSpace,
  ) {
    this.size = space.degrees;
    this.jacobian = new Float64Array(3 * landscape.count * this.size);
    this.forces = new Float64Array(3 * landscape.count);
    this.matrix = new Float64Array(this.size * this.size);
    this.row = new Float64Array(this.size);
    this.step = new Float64Array(this.size);
    this.trial = space.newState();
  }

  /**
   * Moves a state downhill until its energy is below `enough`, and returns that energy. It keeps square to the unit vector
   * `ahead`, so that a sample on a slope does not slide back to where it came from.
   */
  relax(state: State, ahead: Float64Array, enough: number): number {
    const { landscape, space, trial, step } = this;
    let energy = landscape.energy(state);
    for (let k = 0; k < MOST_STEPS && energy > enough; k++) {
      this.findStep(state, ahead);
      space.offset(state, step, trial);
      let lower = landscape.energy(trial);
      if (!(lower < energy)) {
        space.interpolate(state, trial, RETREAT, trial);
        lower = landscape.energy(trial);
      }
      if (!(lower < energy)) break;
      const gain = energy - lower;
      energy = lower;
      state.set(trial);
      if (gain < LEAST_GAIN) break;
    }
    return energy;
  }

  /** Precondition: the state was the last to be evaluated. */
  private findStep(state: State, ahead: Float64Array): void {
    const { size, jacobian, forces, matrix, row, step } = this;
    const { pairs, used, positions, count } = this.landscape;
    this.findJacobian(state);
    forces.fill(0);
    matrix.fill(0);
    for (let at = 0; at < used; at += PAIR_SIZE) {
      if (pairs[at + 2] > FAR * FAR) continue;
      const i = 3 * (pairs[at] | 0);
      const j = 3 * (pairs[at + 1] | 0);
      const moves = j < 3 * count;
      const push = -2 * pairSlope(pairs[at + 2], pairs[at + 3], pairs[at + 4], pairs[at + 5]);
      const stiffness = pairStiffness(pairs[at + 2], pairs[at + 3], pairs[at + 4]);
      if (stiffness > SOFT) row.fill(0);
      for (let k = 0; k < 3; k++) {
        const apart = positions[i + k] - positions[j + k];
        forces[i + k] += push * apart;
        if (moves) forces[j + k] -= push * apart;
        if (stiffness > SOFT)
          for (let d = 0; d < size; d++)
            row[d] += apart * (jacobian[(i + k) * size + d] - (moves ? jacobian[(j + k) * size + d] : 0));
      }
      if (stiffness > SOFT) this.addSpring(row, stiffness / pairs[at + 2]);
    }
    this.addSpring(ahead, RIGID);
    for (let d = 0; d < size; d++) {
      matrix[d * size + d] += DAMPING;
      step[d] = 0;
      for (let i = 0; i < forces.length; i++) step[d] += forces[i] * jacobian[i * size + d];
    }
    solveDefinite(matrix, step, size);
  }

  private addSpring(row: Float64Array, stiffness: number): void {
    const { matrix, size } = this;
    for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) matrix[i * size + j] += stiffness * row[i] * row[j];
  }

  private findJacobian(state: State): void {
    const { space, jacobian, size } = this;
    const { tree, positions } = this.landscape;
    const placeOf = (atom: number): Vec3 => [positions[3 * atom], positions[3 * atom + 1], positions[3 * atom + 2]];
    const set = (atom: number, degree: number, velocity: Vec3, weight: number): void => {
      for (let k = 0; k < 3; k++) jacobian[(3 * atom + k) * size + degree] = velocity[k] / weight;
    };
    const axes = tree.torsions.map(({ near, far }) => normalize(subtract(placeOf(far), placeOf(near))));
    const firstDegree = size - axes.length;
    for (const [atom, chain] of tree.chains.entries()) {
      const place = placeOf(atom);
      for (const torsion of chain) {
        const arm = subtract(place, placeOf(tree.torsions[torsion].far));
        set(atom, firstDegree + torsion, cross(axes[torsion], arm), space.axes[tree.first + torsion].weight);
      }
      if (!(space instanceof FloatingSpace)) continue;
      const arm = subtract(place, [state[0], state[1], state[2]]);
      for (let k = 0; k < 3; k++) {
        set(atom, k, AXES[k], 1);
        set(atom, 3 + k, cross(AXES[k], arm), space.rotationWeight);
      }
    }
  }
}
