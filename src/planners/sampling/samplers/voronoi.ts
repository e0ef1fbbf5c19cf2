import type { Embodiment } from "../../../collision/embodiment.ts";
import type { Random } from "../../../math/random.ts";
import { dot, norm, solveColumns, subtract, type Vec3 } from "../../../math/vec3.ts";
import { realSpace } from "../../../spaces/coordinate-space.ts";
import type { Space, State } from "../../../spaces/space.ts";
import { retract } from "./medial.ts";
import type { SamplerFactory } from "./sampler.ts";
import { bodyOf, type DrawFactory, stepwise } from "./strategy.ts";
import { gram, tipJacobian } from "./tip-jacobian.ts";

/** The box that the tip can reach is estimated from this many states. */
const SURVEY = 256;
/** A point of the diagram costs far more than a test, so it is tried with this many postures. */
const POSTURES = 8;
const REACH_STEPS = 12;
// Shares of the workspace's extent.
const REACHED = 1e-4;
const TOUCHING = 1e-6;

/**
 * Workspace Voronoi sampling (Holleman and Kavraki, 2000): puts the robot's tip on the generalised Voronoi diagram of
 * the obstacles. The diagram is not built; each of its points is found by retraction.
 */
export function workspaceVoronoi(from: DrawFactory): SamplerFactory {
  return (domain, random) => {
    const { space, checker } = domain;
    const body = bodyOf(domain, "voronoi");
    const draw = from(domain, random);
    const workspace = workspaceOf(space, body, random);
    const clearance = ([x, y, z]: State): number => body.pointClearance([x, y, z]);
    const isOutside = (point: State): boolean => clearance(point) > TOUCHING * workspace.extent;
    const state = space.newState();
    const point = workspace.newState();
    return stepwise(function* () {
      if (!draw(state)) return undefined;
      workspace.offset(Float64Array.from(body.tip(state)), [0, 0, 0], point);
      if (!(yield* retract(workspace, isOutside, clearance, point, random))) return undefined;
      const target: Vec3 = [point[0], point[1], point[2]];
      for (let posture = 0; posture < POSTURES; posture++) {
        if (reach(space, body, state, target, REACHED * workspace.extent) && checker.isFree(state)) return state;
        space.sample(random, state);
        yield;
      }
      return undefined;
    });
  };
}

/** Flat for a robot that stays in a plane. */
function workspaceOf(space: Space, body: Embodiment, random: Random): Space {
  const state = space.newState();
  const tips = Array.from({ length: SURVEY }, () => {
    space.sample(random, state);
    return body.tip(state);
  });
  const corner = (pick: typeof Math.min): number[] => [0, 1, 2].map((axis) => pick(...tips.map((tip) => tip[axis])));
  return realSpace(corner(Math.min), corner(Math.max));
}

/** Moves the tip to `target` by damped least squares. */
function reach(space: Space, body: Embodiment, state: State, target: Vec3, tolerance: number): boolean {
  for (let step = 0; step < REACH_STEPS; step++) {
    const error = subtract(target, body.tip(state));
    if (norm(error) <= tolerance) return true;
    const columns = tipJacobian(space, body, state);
    // This damping keeps a step under half of the space's extent, and fades as the tip arrives.
    const pull = solveColumns(gram(columns, (norm(error) / space.extent) ** 2), error);
    if (!pull.every(Number.isFinite)) return false;
    const change = columns.map((column) => dot(column, pull));
    space.offset(state, change, state);
  }
  return false;
}
