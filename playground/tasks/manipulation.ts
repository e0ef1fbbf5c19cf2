import { createFigure, type Figure, type ManipulationProblem, type MovableObject, type Pose } from "cfree";
import { around } from "../core/motion.ts";
import { seriesToken } from "../shell/theme.ts";
import { middleOf } from "../space/hands.ts";
import { matrixOf, poseOf } from "../space/poses.ts";
import { type Play, stepAt } from "./play.ts";

/** The colours before this one are like the path's and the robot's. */
const FIRST_COLOR = 4;

/** The robot's links, and then the objects. */
export function manipulationPlay(problem: ManipulationProblem): Play {
  const { robot, world, group, hold, base, mobile, start, objects } = problem;
  const figureFor = (planned: typeof group): Figure =>
    createFigure({ robot, world, group: planned, hold, base, mobile, start, goal: start });
  // The planned joints are those that move the gripper.
  const figure = figureFor(group ?? carriersOf(problem));
  const gripper = Math.max(0, robot.links.indexOf(problem.gripper ?? ""));
  const bodies = objects.map(({ name, shape }, index) => ({
    name,
    shapes: [shape].flat(),
    visuals: [],
    paint: seriesToken(FIRST_COLOR + index),
  }));
  const resting = (object: MovableObject, placement: string): Pose => fullPose(object.placements[placement]);
  return {
    links: [...figure.links, ...bodies],
    setting: world ?? { obstacles: [] },
    flat: robot.type === "chain" || robot.type === "rigid2d",
    opening: [...figure.poses(figure.start as number[]), ...objects.map((object) => resting(object, object.start))],
    aim: [
      ...figure.links.map(() => undefined),
      ...objects.map((object) => (object.goal ? resting(object, [object.goal].flat()[0]) : undefined)),
    ],
    stanceAt({ steps = [], waypoints }, instant) {
      const poses = figure.poses(figure.interpolate(...around(waypoints, instant), instant.share));
      const done = steps.slice(0, stepAt(steps, instant) + 1);
      const placed = objects.map((object) => {
        const last = done.findLast((step) => step.object === object.name && step.action !== "carry");
        if (last?.grasp === undefined) return resting(object, last?.placement ?? object.start);
        return poseOf(matrixOf(poses[gripper]).multiply(matrixOf(fullPose(object.grasps[last.grasp])).invert()));
      });
      return [...poses, ...placed];
    },
    pensOf(step) {
      const index = step?.action === "carry" ? objects.findIndex(({ name }) => name === step.object) : -1;
      return index < 0 ? [] : [{ link: figure.links.length + index, point: middleOf(bodies[index].shapes) }];
    },
  };
}

/** Finds the joints that move the gripper, by moving each in turn. */
function carriersOf({ robot, gripper = "" }: ManipulationProblem): string[] | undefined {
  const link = robot.links.indexOf(gripper);
  if (link < 0 || robot.joints.length === 0) return undefined;
  const figure = createFigure({ robot });
  const rest = figure.names.map(() => 0);
  const placeAt = (state: number[]): string => JSON.stringify(figure.poses(state)[link]);
  const carriers = figure.names.filter((_, i) => placeAt(rest.with(i, 1)) !== placeAt(rest));
  return carriers.length > 0 ? carriers : undefined;
}

function fullPose({ position = [], orientation, angle = 0 }: MovableObject["grasps"][string]): Pose {
  const [x = 0, y = 0, z = 0] = Array.from(position);
  const turn = orientation ? Array.from(orientation) : [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)];
  const [qx, qy, qz, qw] = turn.map((value) => value / Math.hypot(...turn));
  return { position: [x, y, z], orientation: [qx, qy, qz, qw] };
}
