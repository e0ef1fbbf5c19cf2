import { clamp } from "../../../../math/scalar.ts";
import { definePlanner } from "../../../../planning/planner.ts";
import { sizeOption } from "../../../../planning/planner-options.ts";
import { nearestGoalsFirst, type Search, type SearchContext, type Steps } from "../../../../planning/search.ts";
import type { MobileBase } from "../../../../robots/rig.ts";
import { realSpace } from "../../../../spaces/coordinate-space.ts";
import type { Path, State } from "../../../../spaces/space.ts";
import { descend, type Terrain } from "../descent.ts";
import type { FieldProblem } from "../problem.ts";
import { edgesOf, sketchField } from "../sketch.ts";
import { imageOf, leastExponent, SphereField, starField } from "./navigation-field.ts";
import { warpOf } from "./star-world.ts";
import type { StarWarp } from "./warp.ts";

interface NavigationOptions {
  readonly exponent: number | undefined;
}

/** The longest step, as a share of the outer sphere's radius. */
const STEP = 1 / 64;
/** A descent is at rest within this share of its longest step. */
const REST = 1e-4;
const MOST_EXPONENT = 2 ** 20;
/** A step whose image is still blocked after this many halvings passes within the engine's margin of an obstacle. */
const MOST_HALVINGS = 30;

/**
 * Navigation function (Rimon and Koditschek, 1992): a potential whose only minimum is the goal, once its exponent is
 * high enough. It is descended in the sphere world, where it is well conditioned, and the path is warped back.
 */
function* searchNavigation(problem: FieldProblem, context: SearchContext, warp: StarWarp, fixed?: number): Search {
  const [goal] = nearestGoalsFirst(problem);
  const [from, to] = [imageOf(warp, problem.start, "start"), imageOf(warp, goal, "goal")];
  for (let exponent = fixed ?? leastExponent(warp); ; exponent *= 2) {
    const name = `navigation function with exponent ${exponent}`;
    context.sketch(() => sketchField(problem, name, starField(warp, goal, exponent)));
    const terrain = terrainOf(warp, to, exponent);
    const images = [from];
    const arrived = yield* descend(terrain, images, context.random);
    if (!arrived && fixed === undefined && exponent < MOST_EXPONENT) continue;

    const path = [problem.start];
    context.show(() => edgesOf(path));
    const followed = yield* warpBack(problem, warp, terrain, images, path, arrived ? goal : undefined);
    if (arrived && followed) return path;
    const reason = followed
      ? `the ${name} has a local minimum; a higher exponent removes it`
      : "the descent passes too close to an obstacle to be proven free";
    return { status: "stuck", reason, place: [...path[path.length - 1]] };
  }
}

function terrainOf({ spheres }: StarWarp, goal: State, exponent: number): Terrain {
  const [{ centre, radius }] = spheres;
  const around = (sign: number): number[] => centre.map((at) => at + sign * radius);
  const space = realSpace(around(-1), around(1));
  const field = new SphereField(spheres, goal, exponent);
  const step = STEP * radius;
  return {
    space,
    field,
    step,
    rest: REST * step,
    isClear: (from, to) => field.isClear(from, to),
    arrive(path) {
      const end = path[path.length - 1];
      if (space.distance(end, goal) > step || !field.isClear(end, goal)) return false;
      path.push(goal);
      return true;
    },
  };
}

/** Extends `path` along a path of the sphere world. A step's image is a curve, which is halved until its chords are free. */
function* warpBack(
  { checker, scene }: FieldProblem,
  warp: StarWarp,
  { space, step }: Terrain,
  images: Path,
  path: Path,
  goal: State | undefined,
): Steps<boolean> {
  const { lower, upper } = scene.robot.rig.layout.base as MobileBase;
  const back = (image: State): State => warp.toStars(image).map((at, i) => clamp(at, lower[i], upper[i]));
  const follow = (from: State, to: State, end: State, halvings: number): boolean => {
    const last = path[path.length - 1];
    if (space.distance(last, end) <= 2 * step && checker.certify(last, end)) return path.push(end) > 0;
    const middle = space.newState();
    space.interpolate(from, to, 0.5, middle);
    return halvings > 0 && follow(from, middle, back(middle), halvings - 1) && follow(middle, to, end, halvings - 1);
  };
  for (let i = 1; i < images.length; i++) {
    const end = goal && i === images.length - 1 ? goal : back(images[i]);
    if (!follow(images[i - 1], images[i], end, MOST_HALVINGS)) return false;
    if (i % 16 === 0) yield;
  }
  return true;
}

export const navigationFunction = definePlanner<NavigationOptions, FieldProblem>(
  {
    name: "navigation-function",
    family: "potential",
    summary: "Descends a potential with no local minimum, among separate spheres or star-shaped polygons.",
    problems: ["point", "disc", "sphere"],
    completeness: "complete",
    optimality: "none",
  },
  {
    exponent: sizeOption(
      undefined,
      "Fixes the function's exponent. By default it is doubled until the descent arrives.",
    ),
  },
  (problem, context, { exponent }) =>
    searchNavigation(problem, context, warpOf(problem.scene, problem.world), exponent),
);
