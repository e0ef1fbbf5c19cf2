import type { Problem } from "../api/problem.ts";
import { worldOf } from "../api/staging/surroundings.ts";
import { VehicleStage } from "../api/vehicles/vehicle-stage.ts";
import { InputError } from "../errors/input-error.ts";
import { fillPolygon } from "../geometry/polygon.ts";
import type { Shape } from "../geometry/shape.ts";
import { compose, rotation, translation } from "../math/transform.ts";
import type { Result } from "../planning/result.ts";
import { expectState } from "../robots/configuration.ts";
import { HEADING } from "../robots/vehicles/dynamics.ts";
import { placeBodies, type Vehicle } from "../robots/vehicles/vehicle.ts";
import { CoordinateSpace } from "../spaces/coordinate-space.ts";
import type { Path, State } from "../spaces/space.ts";
import type { Block } from "./panel.ts";
import type { Posable } from "./puppet.ts";
import { type Story, storyOf } from "./story.ts";
import { THE_PLANE } from "./view.ts";
import { drawWorkspace } from "./workspace.ts";

/** A vehicle that is planned by its controls, with its trailers. */
export function drawVehicle(problem: Problem, result: Result, side: number): { story: Story; panels: Block[] } {
  const stage = new VehicleStage(problem);
  const { vehicle, names, checker } = stage;
  if (vehicle.bodies.length === 0) throw new InputError("a model can be drawn only if its state begins with x and y");
  const space = new CoordinateSpace(
    checker.coordinates.map((one, i) => ({ ...one, wraps: one.wraps === true, weight: i < 2 ? 1 : 0 })),
  );
  const start = Float64Array.from(stage.toRow(stage.start));
  // What a goal leaves free is drawn as the vehicle arrives, or else as it set out.
  const end = result.status === "solved" ? result.waypoints[result.waypoints.length - 1] : start;
  const goals = stage.goals.map((goal) =>
    Float64Array.from(stage.toRow(goal), (x, i) => (Number.isNaN(x) ? end[i] : x)),
  );
  const readState = (row: unknown, what: string): State => expectState(row, names, what);
  const told = storyOf({ stage: { names, readState, domain: { space } }, start, goals }, result);
  const hasOutline = vehicle.bodies.every(({ rings }) => rings[0].length > 1);
  const story = { ...told, runs: hasOutline ? runsOf(told.path, names[HEADING] === "heading") : [] };
  return {
    story,
    panels: [drawWorkspace({ puppet: puppetOf(vehicle), world: worldOf(problem), story }, THE_PLANE, side)],
  };
}

function runsOf(path: Path, hasGears: boolean): Story["runs"] {
  const runs: { path: Path; reverse: boolean }[] = [];
  for (let i = 1; i < path.length; i++) {
    const [from, to] = [path[i - 1], path[i]];
    const reverse = hasGears && isBackward(from, to);
    if (runs.at(-1)?.reverse !== reverse) runs.push({ path: [from], reverse });
    runs[runs.length - 1].path.push(to);
  }
  return runs;
}

export function isBackward(from: ArrayLike<number>, to: ArrayLike<number>): boolean {
  return (to[0] - from[0]) * Math.cos(from[HEADING]) + (to[1] - from[1]) * Math.sin(from[HEADING]) < 0;
}

function puppetOf(vehicle: Vehicle): Posable {
  const shapes = vehicle.bodies.map(
    ({ rings, radius }): Shape =>
      rings[0].length > 1
        ? { type: "mesh", mesh: fillPolygon(rings, "the footprint"), rings }
        : { type: "sphere", radius },
  );
  const poses = new Float64Array(3 * shapes.length);
  return {
    fixed: false,
    shapes(state) {
      placeBodies(vehicle, state, poses);
      return shapes.map((shape, body) => {
        const [x, y, heading] = poses.subarray(3 * body);
        return [{ shape, pose: compose(translation([x, y, 0]), rotation([0, 0, 1], heading)) }];
      });
    },
    joints: () => [],
    heldAs: () => undefined,
    pensAt: ([x, y]) => [[x, y, 0]],
    inWorld: (point) => point,
  };
}
