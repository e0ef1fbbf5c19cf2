// A result as plain data for the page that replays it. playground/replay/ reads it.
import { createFigure, type Figure } from "../../api/figure.ts";
import type { Problem } from "../../api/problem.ts";
import type { Obstacle } from "../../collision/obstacle.ts";
import type { Grid } from "../../geometry/grid/grid.ts";
import { blockedRectangles } from "../../geometry/grid/rectangles.ts";
import { voxelShape } from "../../geometry/shape.ts";
import type { Pose } from "../../math/pose.ts";
import type { TrajectoryPoint } from "../../paths/timing/trajectory.ts";
import type { Result } from "../../planning/result.ts";
import { planeResult } from "../plane/draw-result.ts";
import type { PlaneScene } from "../plane/types.ts";

export type Replayed = Result & { readonly trajectory?: { readonly points: readonly TrajectoryPoint[] } };

/** States, and when they are passed if that is known. */
interface Course {
  readonly waypoints: readonly number[][];
  readonly times?: readonly number[];
  readonly durations?: readonly number[];
}

/** About how many stances of a robot in space are kept. The page blends from one to the next. */
const FRAMES = 400;
/** Visual meshes with more triangles give way to the collision shapes, which keeps a file to some megabytes. */
const MOST_TRIANGLES = 300_000;
const NUDGE = 0.01;
/** Of a map's cells, as a share of its longer side. */
const WALL_HEIGHT = 0.02;

export function recordPlane(problem: Problem, scene: PlaneScene, result: Replayed): object {
  const course = courseOf(result);
  const onCorners = result.status === "solved" ? result.onCorners : undefined;
  const waypoints = planeResult(problem, { waypoints: [...course.waypoints], onCorners }).path;
  return { scene, found: planeResult(problem, result), course: { ...course, waypoints } };
}

export function recordSpace(problem: Problem, result: Replayed): object {
  const figure = createFigure(problem);
  const { obstacles = [], bounds, grid } = problem.world ?? {};
  const start = figure.start as number[];
  const course = resampled(figure, courseOf(result));
  const goal = result.status === "solved" ? result.waypoints.at(-1) : figure.goals[0];
  const meshes = new Set(
    figure.links.flatMap(({ visuals }) => visuals.map(({ shape }) => "mesh" in shape && shape.mesh)),
  );
  const isLight = [...meshes].reduce((sum, mesh) => sum + (mesh ? mesh.triangles.length / 3 : 0), 0) <= MOST_TRIANGLES;
  return {
    links: figure.links.map(({ name, shapes, visuals }) => ({ name, shapes, visuals: isLight ? visuals : [] })),
    setting: { obstacles: [...obstacles, ...(grid ? [wallsOf(grid)] : [])], bounds },
    start: figure.poses(start),
    nudged: start.map((value, i) => figure.poses(start.with(i, value + NUDGE))),
    goal: goal && figure.poses(goal),
    course,
    stances: course.waypoints.map((state) => figure.poses(state).map(shortened)),
  };
}

function courseOf(result: Replayed): Course {
  if (result.status !== "solved") return { waypoints: result.partial?.waypoints ?? [] };
  const { waypoints, times, durations, trajectory } = result;
  if (!trajectory) return { waypoints, times, durations };
  const { points } = trajectory;
  return { waypoints: points.map(({ positions }) => [...positions]), times: points.map(({ time }) => time) };
}

/** A long motion is cut up, and of very many short ones some are dropped. */
function resampled(figure: Figure, { waypoints, times }: Course): Course {
  const lengths = waypoints.slice(1).map((to, i) => Math.hypot(...to.map((value, k) => value - waypoints[i][k])));
  const total = lengths.reduce((sum, length) => sum + length, 0) || 1;
  const all = lengths.flatMap((length, index) => {
    const pieces = Math.ceil((FRAMES * length) / total) || 1;
    return Array.from({ length: pieces }, (_, piece) => ({ index, share: (piece + 1) / pieces }));
  });
  const stride = Math.floor(all.length / (2 * FRAMES)) || 1;
  const kept = all.filter((_, i) => (all.length - 1 - i) % stride === 0);
  return {
    waypoints: [
      ...waypoints.slice(0, 1),
      ...kept.map(({ index, share }) => figure.interpolate(waypoints[index], waypoints[index + 1], share)),
    ],
    times: times && [0, ...kept.map(({ index, share }) => times[index] + share * (times[index + 1] - times[index]))],
  };
}

function wallsOf(grid: Grid): Obstacle {
  const height = Math.ceil(WALL_HEIGHT * Math.max(grid.width, grid.height));
  const blocks = blockedRectangles(grid).flatMap(([left, bottom, right, top]) => [left, bottom, 0, right, top, height]);
  return {
    shape: voxelShape(blocks, grid.resolution),
    position: [grid.origin[0], grid.origin[1], 0],
    orientation: [0, 0, Math.sin(grid.yaw / 2), Math.cos(grid.yaw / 2)],
  };
}

function shortened({ position, orientation }: Pose): Record<keyof Pose, number[]> {
  const short = (value: number): number => Number(value.toFixed(5));
  return { position: position.map(short), orientation: orientation.map(short) };
}
