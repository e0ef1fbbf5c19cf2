import { Cell } from "../../api/tasks/manipulation/cell.ts";
import { episodesOf } from "../../api/tasks/manipulation/episodes.ts";
import type { ManipulationProblem } from "../../api/tasks/manipulation/manipulation-problem.ts";
import { fitting } from "../../api/tasks/steps.ts";
import { carried, isFlatRobot } from "../../collision/attachment.ts";
import type { Grasp, Placement } from "../../planners/tasks/manipulation/workcell.ts";
import type { Result, Solved } from "../../planning/result.ts";
import { stroke, swatch } from "../legend.ts";
import type { Panel } from "../panel.ts";
import { Puppet } from "../puppet.ts";
import { storyOf } from "../story.ts";
import { COLOURS, PAINTS } from "../svg.ts";
import type { View } from "../view.ts";
import { drawWorkspace } from "../workspace.ts";
import { piecesLayer, type Shot, storyboard } from "./storyboard.ts";
import type { TaskPicture } from "./task-picture.ts";

/** A moment or a stretch of the work. `told` holds its waypoints. */
interface Take {
  readonly heading: string;
  readonly held?: Grasp;
  readonly resting: readonly Placement[];
  /** Where objects are to go. */
  readonly aims?: readonly Placement[];
  readonly told: Result;
}

/** Each carry, from the grasp to the release. With none, the start, and where the objects are to go. */
export function drawManipulation(problem: ManipulationProblem, result: Result): TaskPicture {
  const cell = new Cell(problem);
  const takes = result.status === "solved" ? carriesOf(cell, result) : [];
  const carries = takes.length > 0;
  const shots = (carries ? takes : [openingOf(cell, result)]).map((take) => shotOf(cell, take));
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

function carriesOf(cell: Cell, result: Solved): Take[] {
  const episodes = fitting(episodesOf(cell, result));
  const carries = episodes.filter(({ step }) => step.action === "carry");
  return carries.map((carry, index) => {
    const { step, held, resting } = carry;
    const release = episodes.slice(episodes.indexOf(carry)).find((later) => later.step.action === "release");
    const heading = `${index + 1}. ${step.object} by ${held?.name} to ${release?.step.placement}`;
    const told = { ...result, waypoints: result.waypoints.slice(step.first, step.last + 1) };
    return { heading, held, resting, told };
  });
}

function openingOf({ objects, atFirst }: Cell, told: Result): Take {
  const aims = objects.flatMap(({ start, goals }) => (goals.includes(start) ? [] : goals));
  return { heading: "At the start", resting: atFirst, aims, told };
}

function shotOf(cell: Cell, { heading, held, resting, aims = [], told }: Take): Shot {
  const stage = cell.stage(held, []);
  const start = told.status === "solved" ? stage.readState(told.waypoints[0], "a waypoint") : cell.start;
  const story = storyOf({ stage, start, goals: [] }, told);
  const puppet = new Puppet({ ...cell.setup, robot: cell.robotWith(held) }, stage.checker.scene.robot);
  const [standing, wanted] = [resting, aims].map((placements) =>
    placements.flatMap((placement) => carried(cell.objects[placement.object].pieces, cell.poseOf(placement))),
  );
  const cast = { puppet, world: cell.world.add(...standing, ...wanted), story };
  const objects = (view: View) => (panel: Panel) =>
    piecesLayer(panel, view, wanted, PAINTS.goal) + piecesLayer(panel, view, standing, PAINTS.moving);
  return { heading, draw: (view, side) => drawWorkspace(cast, view, side, objects(view)) };
}
