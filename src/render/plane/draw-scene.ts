import { type GivenProblem, kindOf, type OpenProblem, withEndsOf, withRobot } from "../../api/any-problem.ts";
import { type FleetProblem, readFleet } from "../../api/fleets/fleet-problem.ts";
import { inMetres } from "../../api/plane/degrees.ts";
import type { Problem } from "../../api/problem.ts";
import { readEnds } from "../../api/staging/ends.ts";
import type { RobotStage } from "../../api/staging/robot-stage.ts";
import { stageRobot } from "../../api/staging/stages.ts";
import { anyWorldOf } from "../../api/staging/surroundings.ts";
import { isTask } from "../../api/tasks/task-problem.ts";
import { VehicleStage } from "../../api/vehicles/vehicle-stage.ts";
import { boundsOf } from "../../collision/grid-obstacle.ts";
import type { Obstacle } from "../../collision/obstacle.ts";
import type { World } from "../../collision/world.ts";
import type { Grid } from "../../geometry/grid/grid.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import { metresPerDegree } from "../../geometry/projection.ts";
import { isScatter } from "../../geometry/shape.ts";
import { toTransform } from "../../math/pose.ts";
import { identity } from "../../math/transform.ts";
import type { State } from "../../spaces/space.ts";
import { type Box, boxAround, grown, longerSideOf, near, sizeOf } from "../box.ts";
import { cObstaclesIn, limitsOf } from "../c-space.ts";
import { knownCorners, mapCells } from "../map-layer.ts";
import { Puppet } from "../puppet.ts";
import { scatterIn } from "../scatter.ts";
import { extremesOf, halfPlaneIn, silhouetteOf } from "../silhouette.ts";
import { drawnRadius } from "../tasks/fleet-picture.ts";
import { flat } from "../view.ts";
import { axesOf, fleetInPlane, rigInPlane, vehicleInPlane } from "./robot.ts";
import type { PlaneCells, PlaneObstacle, PlaneScene } from "./types.ts";

/** Few enough to follow an obstacle that is being dragged. */
const C_SPACE_CELLS = 120;
const MOST_TRIANGLES = 4000;

/** A robot with its ends, and points that the picture must hold. */
type Cast = Pick<PlaneScene, "robot" | "start" | "goals" | "targets" | "cObstacles"> & { readonly action: Vec2[] };

interface DrawnMap {
  readonly cells: PlaneCells;
  readonly corners: readonly Vec2[];
}

/** A view asks for the scene anew with each move of the mouse. */
const drawnMaps = new WeakMap<Grid, DrawnMap>();

/** A problem as plain data for a view of the plane. Nothing if its robot leaves the plane, or if it has no robot. */
export function planeScene(given: GivenProblem | OpenProblem): PlaneScene | undefined {
  if (isTask(given)) return given.task === "fleet" ? fleetScene(given as FleetProblem) : undefined;
  if (["custom", "voxel"].includes(kindOf(given as GivenProblem))) return undefined;
  const open = inMetres(withRobot(given as GivenProblem)) as Problem;
  const world = anyWorldOf(open);
  const problem = withEndsOf({ ...open, world: world.still }, [
    open.start ?? world.bounds?.min ?? [],
  ] as never) as Problem;
  const cast = problem.robot.type === "vehicle" ? vehicleCast(problem) : rigCast(problem);
  if (!cast) return undefined;
  const { action, start, goals, ...rest } = cast;
  const bounds = world.bounds && boxAround([flat(world.bounds.min), flat(world.bounds.max)]);
  const extent = extentOf(world, bounds, action);
  return {
    ...rest,
    start: open.start === undefined ? undefined : start,
    goals: open.goal === undefined ? [] : goals,
    extent,
    bounds,
    degrees: world.geoOrigin && degreesAt(flat(world.geoOrigin)),
    downward: world.grid?.inMetres === false,
    map: world.grid && drawnMap(world.grid).cells,
    obstacles: world.obstacles.map((obstacle) => obstacleIn(extent, obstacle)),
  };
}

/** Its agents are the members of one robot. */
function fleetScene(problem: FleetProblem): PlaneScene {
  const { grid, names, start, goal } = readFleet(problem);
  return {
    robot: fleetInPlane(names, drawnRadius(problem, grid)),
    start: start.flat(),
    goals: [goal.flat()],
    targets: [],
    extent: boxAround([...drawnMap(grid).corners, ...[...start, ...goal].map(flat)]),
    bounds: boxAround(Object.values(boundsOf(grid)).map(flat)),
    downward: !grid.inMetres,
    map: drawnMap(grid).cells,
    obstacles: [],
  };
}

function rigCast(problem: Problem): Cast | undefined {
  const { type } = problem.robot;
  const ends = readEnds(problem);
  if (!ends.coordinates.layout.planar) return undefined;
  // A car's goal may have no heading, and a rigid body's may not.
  const { stage, start, region } = stageRobot(type === "car" ? { ...problem, goal: ends.start } : problem);
  const rigged = (stage as RobotStage).checker.scene.robot;
  const robot = rigInPlane(problem, rigged);
  const puppet = new Puppet(problem, rigged);
  const extremesAt = (state: State): Vec2[] =>
    puppet.shapes(state).flatMap((link) => link.flatMap(({ shape, pose }) => extremesOf(silhouetteOf(shape, pose, 0))));
  const targets = region?.points?.targets.map(({ position }) => flat(puppet.inWorld(position))) ?? [];
  const whole = ends.goals.filter(({ length }) => length === start.length);
  const cast = {
    robot,
    start: [...start],
    goals: ends.goals.map((goal) => Array.from(start, (_, i) => goal[i] ?? null)),
    targets,
    action: [...targets, ...[start, ...whole].flatMap(extremesAt)],
  };
  if (type !== "chain" || start.length !== 2) return cast;
  const limits = limitsOf(rigged.rig.space);
  return {
    ...cast,
    action: [...cast.action, ...latticeIn(limits).flatMap(extremesAt)],
    cObstacles: cObstaclesIn(limits, stage, C_SPACE_CELLS),
  };
}

/** States all over a box, which show how far an arm reaches. */
function latticeIn(box: Box): State[] {
  const [across, up] = sizeOf(box);
  const shares = Array.from({ length: 9 }, (_, i) => i / 8);
  return shares.flatMap((v) => shares.map((u) => Float64Array.of(box.min[0] + across * u, box.min[1] + up * v)));
}

function vehicleCast(problem: Problem): Cast | undefined {
  const stage = new VehicleStage(problem);
  if (stage.vehicle.bodies.length === 0) return undefined;
  const start = stage.toRow(stage.start);
  return {
    robot: vehicleInPlane(stage.vehicle, axesOf(stage.names, stage.checker.coordinates)),
    start,
    goals: stage.goals.map((goal) => stage.toRow(goal).map((value) => (Number.isNaN(value) ? null : value))),
    targets: [],
    action: [flat(start)],
  };
}

function drawnMap(grid: Grid): DrawnMap {
  const drawn = drawnMaps.get(grid) ?? { cells: mapCells(grid), corners: knownCorners(grid) };
  drawnMaps.set(grid, drawn);
  return drawn;
}

function degreesAt(origin: Vec2): PlaneScene["degrees"] {
  const [east, north] = metresPerDegree(origin[1]);
  return { origin, perMetre: [1 / east, 1 / north] };
}

function extentOf({ grid, obstacles }: World, bounds: Box | undefined, action: readonly Vec2[]): Box {
  const outlines = (): Vec2[] =>
    obstacles.flatMap((one) => extremesOf(silhouetteOf(one.shape, toTransform(one), MOST_TRIANGLES)));
  const scenery = grid
    ? drawnMap(grid).corners
    : bounds
      ? [bounds.min, bounds.max]
      : near(boxAround(action), outlines());
  return boxAround([...action, ...scenery]);
}

function obstacleIn(extent: Box, obstacle: Obstacle): PlaneObstacle {
  const { name, shape, trajectory } = obstacle;
  const pose = trajectory ? identity() : toTransform(obstacle);
  if (isScatter(shape)) return { name, outlines: scatterIn(extent, shape, pose) };
  if (shape.type === "half-space")
    return { name, outlines: [halfPlaneIn(grown(extent, 2 * longerSideOf(extent)), pose)] };
  return { name, outlines: [silhouetteOf(shape, pose, MOST_TRIANGLES)], trajectory };
}
