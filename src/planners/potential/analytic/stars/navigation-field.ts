import { squaredSeparation } from "../../../../math/vector.ts";
import type { State } from "../../../../spaces/space.ts";
import type { Field } from "../field.ts";
import { refuse } from "./star-world.ts";
import type { Sphere, StarWarp } from "./warp.ts";

/**
 * The navigation function of a sphere world (Koditschek and Rimon, 1990): γ / β^(1/κ), where γ is the squared distance
 * to the goal, and β the product of one factor for each sphere that is 0 on it. Each factor is scaled to 1 at the goal.
 * The authors go on to squash this into [0, 1], which changes no path but leaves it flat to the last digit.
 */
export class SphereField implements Field {
  private readonly logAtGoal: number;

  constructor(
    private readonly spheres: readonly Sphere[],
    private readonly goal: State,
    private readonly exponent: number,
  ) {
    this.logAtGoal = spheres.reduce((sum, sphere) => sum + Math.log(factorOf(sphere, goal)), 0);
  }

  evaluate(point: State, force: Float64Array): number {
    const { spheres, goal, exponent } = this;
    const squared = squaredSeparation(point, goal);
    let logBeta = -this.logAtGoal;
    for (let i = 0; i < force.length; i++) force[i] = goal[i] - point[i];
    for (const sphere of spheres) {
      const factor = factorOf(sphere, point);
      if (!(factor > 0)) return blocked(force);
      logBeta += Math.log(factor);
      const push = (sphere.side * squared) / (exponent * factor);
      for (let i = 0; i < force.length; i++) force[i] += push * (point[i] - sphere.centre[i]);
    }
    const scale = Math.exp(-logBeta / exponent);
    for (let i = 0; i < force.length; i++) force[i] *= 2 * scale;
    return squared * scale;
  }

  /** Precondition: both ends are free. */
  isClear(from: State, to: State): boolean {
    const length = squaredSeparation(from, to);
    return this.spheres.every(({ centre, radius, side }) => {
      if (side < 0) return true;
      const [first, second] = [squaredSeparation(from, centre), squaredSeparation(to, centre)];
      const along = (first - second + length) / 2;
      return along <= 0 || along >= length || first - (along * along) / length > radius * radius;
    });
  }
}

/** The navigation function of a star world: that of its sphere world, at the warped point. */
export function starField(warp: StarWarp, goal: State, exponent: number): Field {
  const model = new SphereField(warp.spheres, imageOf(warp, goal, "goal"), exponent);
  return {
    evaluate(point, force) {
      const image = warp.toSpheres(point);
      if (!image) return blocked(force);
      const potential = model.evaluate(image, force);
      warp.pullBack(point, force);
      return potential;
    },
  };
}

/** Of a state that is free. */
export function imageOf(warp: StarWarp, state: State, what: string): State {
  return warp.toSpheres(state) ?? refuse(`the ${what} lies outside the polygon whose hole is the room`);
}

/** Below this, the function of a large world falls again far from the goal. */
export function leastExponent({ spheres }: StarWarp): number {
  return spheres.length + 1;
}

function factorOf({ centre, radius, side }: Sphere, point: State): number {
  return side * (squaredSeparation(point, centre) - radius * radius);
}

function blocked(force: Float64Array): number {
  force.fill(0);
  return Infinity;
}
