import type { Random } from "../../../math/random.ts";
import { ballVolume } from "../../../math/scalar.ts";
import type { Cost } from "../../../planning/cost.ts";
import type { SearchProblem } from "../../../planning/search.ts";
import { CoordinateSpace } from "../../../spaces/coordinate-space.ts";
import type { Space, State } from "../../../spaces/space.ts";
import { randomStep } from "../samplers/steps.ts";
import type { Incumbent } from "./incumbent.ts";

const TRIES = 32;

/**
 * Draws uniformly from the states through which a better path could pass (Gammell, Srinivasa and Barfoot, 2014). In a box
 * of R^n they fill an ellipsoid for each goal, with foci at the start and that goal, and are drawn directly. In other
 * spaces, or while the ellipsoids are larger than the box, they are found by rejection.
 */
export class InformedSampler {
  /** Of the box, in the metric's units. 0 where there are no ellipsoids to draw from. */
  private readonly boxVolume: number;
  private readonly weights: number[];
  /** Of each goal's ellipsoid, for paths shorter than `length`. */
  private volumes: number[] = [];
  private length = Number.NaN;

  constructor(
    private readonly problem: SearchProblem,
    private readonly cost: Cost,
    private readonly best: Incumbent,
    private readonly random: Random,
  ) {
    const { space, region } = problem;
    const axes = isEuclideanBox(space) && !region && cost.leastRate > 0 ? space.axes : undefined;
    this.boxVolume = axes?.reduce((volume, { lower, upper, weight }) => volume * weight * (upper - lower), 1) ?? 0;
    this.weights = axes?.map(({ weight }) => weight) ?? [];
  }

  /** A few tries. True if one wrote such a state, which need not be free. */
  draw(out: State): boolean {
    const volume = this.boxVolume > 0 ? this.measureEllipsoids() : Infinity;
    for (let tries = 0; tries < TRIES; tries++) {
      if (volume < this.boxVolume) {
        if (this.drawDirectly(volume, out)) return true;
      } else {
        this.problem.space.sample(this.random, out);
        if (this.best.couldImproveAt(out)) return true;
      }
    }
    return false;
  }

  private measureEllipsoids(): number {
    const { space, start, goals } = this.problem;
    const length = this.best.cost / this.cost.leastRate;
    if (length !== this.length) {
      this.length = length;
      this.volumes = goals.map((goal) => {
        const span = space.distance(start, goal);
        if (span >= length) return 0;
        return ballVolume(space.degrees, 1) * (length / 2) * minorRadius(length, span) ** (space.degrees - 1);
      });
    }
    return this.volumes.reduce((sum, volume) => sum + volume, 0);
  }

  private drawDirectly(totalVolume: number, out: State): boolean {
    const { space, start, goals } = this.problem;
    const { random, weights, volumes, length } = this;
    let chosen = 0;
    for (let left = random.next() * totalVolume; chosen < goals.length - 1 && left >= volumes[chosen]; chosen++) {
      left -= volumes[chosen];
    }
    const goal = goals[chosen];
    const span = space.distance(start, goal);
    const minor = minorRadius(length, span);
    const axis = (i: number): number => (weights[i] * (goal[i] - start[i])) / (span || 1);

    // A ball of the minor radius, stretched along the line of the foci and moved to the middle of it.
    const step = randomStep(space, random, random.next() ** (1 / space.degrees));
    const along = step.reduce((sum, value, i) => sum + value * axis(i), 0);
    for (let i = 0; i < step.length; i++)
      step[i] = minor * step[i] + ((length / 2 - minor) * along + span / 2) * axis(i);
    if (!space.offset(start, step, out)) return false;

    // Where ellipsoids overlap, only the first may give the state.
    const toCome = space.distance(start, out);
    return goals.findIndex((other) => toCome + space.distance(out, other) < length) === chosen;
  }
}

function isEuclideanBox(space: Space): space is CoordinateSpace {
  const euclidean = space instanceof CoordinateSpace && space.distance === CoordinateSpace.prototype.distance;
  return euclidean && space.axes.every(({ wraps }) => !wraps);
}

function minorRadius(length: number, span: number): number {
  return Math.sqrt(Math.max(0, length * length - span * span)) / 2;
}
