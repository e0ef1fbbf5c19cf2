import { Cell } from "../../api/tasks/manipulation/cell.ts";
import { episodesOf } from "../../api/tasks/manipulation/episodes.ts";
import type { ManipulationProblem } from "../../api/tasks/manipulation/manipulation-problem.ts";
import { fitting } from "../../api/tasks/steps.ts";
import { carried, isFlatRobot } from "../../collision/attachment.ts";
import type { Obstacle } from "../../collision/obstacle.ts";
import type { Grasp, Placement } from "../../planners/tasks/manipulation/workcell.ts";
import type { Result } from "../../planning/result.ts";
import { stroke, swatch } from "../caption.ts";
import { Puppet } from "../puppet.ts";
import { storyOf } from "../story.ts";
import { COLOURS, PAINTS } from "../svg.ts";
import { drawWorkspace } from "../workspace.ts";
import { piecesLayer, type Shot, storyboard } from "./storyboard.ts";
import type { TaskPicture } from "./task-picture.ts";

/** Each carry, from the grasp to the release. With none, the start, and where the objects are to go. */
export function drawManipulation(problem: ManipulationProblem, result: Result): TaskPicture {
  const cell = new Cell(problem);
  const piecesAt = (placements: readonly Placement[]): Obstacle[] =>
    placements.flatMap((placement) => carried(cell.objects[placement.object].pieces, cell.poseOf(placement)));
  const shot = (
    heading: string,
    held: Grasp | undefined,
    resting: readonly Placement[],
    told: Result,
    aims: readonly Placement[] = [],
  ): Shot => {
    const stage = cell.stage(held, []);
    const start = told.status === "solved" ? stage.readState(told.waypoints[0], "a waypoint") : cell.start;
    const story = storyOf({ stage, start, goals: [] }, told);
    const puppet = new Puppet({ ...cell.setup, robot: cell.robotWith(held) }, stage.checker.scene.robot);
    const [standing, wanted] = [piecesAt(resting), piecesAt(aims)];
    const world = cell.world.add(...standing, ...wanted);
    return {
      heading,
      draw: (view, side) =>
        drawWorkspace(
          puppet,
          world,
          story,
          view,
          side,
          (panel) => piecesLayer(panel, view, wanted, PAINTS.goal) + piecesLayer(panel, view, standing, PAINTS.moving),
        ),
    };
  };

  const shots: Shot[] = [];
  if (result.status === "solved") {
    const episodes = fitting(episodesOf(cell, result));
    for (const [index, { step, held, resting }] of episodes.entries()) {
      if (step.action !== "carry") continue;
      const to = episodes.slice(index).find((later) => later.step.action === "release")?.step.placement;
      const told = { ...result, waypoints: result.waypoints.slice(step.first, step.last + 1) };
      shots.push(shot(`${shots.length + 1}. ${step.object} by ${held?.name} to ${to}`, held, resting, told));
    }
  }
  const carries = shots.length > 0;
  const aims = cell.objects.flatMap(({ start, goals }) => (goals.includes(start) ? [] : goals));
  if (!carries)
    shots.push(
      shot(
        "At the start",
        undefined,
        cell.objects.map(({ start }) => start),
        result,
        aims,
      ),
    );
  return {
    rows: storyboard(shots, isFlatRobot(problem.robot.compiled.model, problem.robot.type)),
    legend: [
      swatch(carries ? "grasp" : "start", PAINTS.start),
      swatch(carries ? "release" : "goal", PAINTS.goal),
      ...(carries ? [swatch("held", PAINTS.attached), stroke("path", COLOURS.path, 2.2)] : []),
      swatch("at rest", PAINTS.moving),
      swatch("obstacle", PAINTS.obstacle),
    ],
  };
}
