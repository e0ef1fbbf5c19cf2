import { type AnyProblem, type GivenProblem, type OpenProblem, withRobot } from "../api/any-problem.ts";
import type { Problem } from "../api/problem.ts";
import { RobotStage } from "../api/staging/robot-stage.ts";
import type { Stage } from "../api/staging/stage.ts";
import { isCar, stageProblem, stageRobot } from "../api/staging/stages.ts";
import { anyWorldOf } from "../api/staging/surroundings.ts";
import { isTask } from "../api/tasks/task-problem.ts";
import { show } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import type { Result } from "../planning/result.ts";
import { CoordinateSpace } from "../spaces/coordinate-space.ts";
import { drawCSpace } from "./c-space.ts";
import { drawCaption } from "./caption.ts";
import { type Key, legendOf } from "./legend.ts";
import type { Block, Panel } from "./panel.ts";
import { headlineOf } from "./phrases.ts";
import { Puppet } from "./puppet.ts";
import { type Story, storyOf } from "./story.ts";
import { COLOURS, element, title } from "./svg.ts";
import { drawTask } from "./tasks/draw-task.ts";
import { teamLayer } from "./team-layer.ts";
import { trafficLayer } from "./traffic-layer.ts";
import { drawVehicle } from "./vehicle-panel.ts";
import { FROM_ABOVE, FROM_THE_FRONT, THE_PLANE, type View } from "./view.ts";
import { drawWorkspace } from "./workspace.ts";
import { inWorldFrame, withHeadings } from "./world-frame.ts";

/** The longer side of a panel in pixels, alone and beside another. */
const [ALONE, PAIRED] = [640, 460];
const LEAST_WIDTH = 460;
const TOP = 8;

/**
 * Draws a problem and its result, solved or not, as an SVG document. Plan with `trace: true` to see the tree or roadmap.
 * A two-joint arm also gets its configuration space. A robot in space is seen from above and from the front.
 */
export function renderSvg(given: GivenProblem | OpenProblem, outcome: Result): string {
  if (typeof outcome?.status !== "string" || !Array.isArray(outcome.names))
    throw new InputError(`the result must come from plan(), got ${show(outcome)}`);
  if (isTask(given)) {
    const { rows, legend } = drawTask(given, outcome);
    return sheet(outcome, rows, legend, 0);
  }
  const { problem, result } = inWorldFrame(withRobot(given as GivenProblem), outcome);
  const { robot, world } = problem as Problem;
  const isDriven = robot?.type === "vehicle" || (isCar(problem) && "controls" in result);
  const { story, panels } = isDriven ? drawVehicle(problem as Problem, result, ALONE) : drawStaged(problem, result);
  return sheet(result, [panels], legendOf(result, story, world?.moves === true), story.edges.length);
}

/** Rows of panels above a caption. */
function sheet(result: Result, rows: readonly (readonly Block[])[], legend: readonly Key[], edges: number): string {
  let [width, bottom] = [LEAST_WIDTH, TOP];
  const placed: string[] = [];
  for (const panels of rows) {
    let right = 0;
    for (const panel of panels) {
      placed.push(moved(panel, right, bottom));
      right += panel.width;
    }
    width = Math.max(width, Math.ceil(right));
    bottom += Math.max(...panels.map(({ height }) => height));
  }
  const caption = drawCaption(result, legend, edges, width);
  const height = Math.ceil(bottom + caption.height);
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    fill: COLOURS.ink,
    "font-family": "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif",
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  };
  const paper = element("rect", { width, height, fill: COLOURS.paper });
  return `${element("svg", root, [title(headlineOf(result)), paper, ...placed, moved(caption, 0, bottom)])}\n`;
}

function drawStaged(given: AnyProblem, result: Result): { story: Story; panels: Block[] } {
  const { world } = given as Problem;
  const problem = (world?.moves ? { ...given, world: world.still } : given) as Problem;
  const staged = isCar(problem) ? stageRobot(withHeadings(problem, result)) : stageProblem(problem);
  const { stage } = staged;
  const story = storyOf(staged, result);
  if (!(stage instanceof RobotStage)) return { story, panels: [ownPanel(stage, story)] };
  return { story, panels: robotPanels(given as Problem, stage, story, result) };
}

function robotPanels(problem: Problem, stage: RobotStage, story: Story, result: Result): Block[] {
  const rigged = stage.checker.scene.robot;
  const { space, layout } = rigged.rig;
  const puppet = new Puppet(problem, rigged);
  const world = anyWorldOf(problem);
  const cast = { puppet, world: world.still, story };
  const top = layout.planar ? THE_PLANE : FROM_ABOVE;
  const { model } = problem.robot.compiled;
  const times = model.members && result.status === "solved" ? result.times : undefined;
  const overlay = (view: View) => (panel: Panel) => {
    if (times) return teamLayer(panel, view, { model, puppet, story, times });
    return world.moves ? trafficLayer(panel, world, model.links[0].shapes[0].shape, result) : "";
  };
  if (puppet.fixed && space.dimension === 2 && !model.members)
    return [drawWorkspace(cast, top, PAIRED), drawCSpace(stage, space, story, PAIRED)];
  // From the front, a wall of endless height would hide everything.
  if (puppet.level || cast.world.obstacles.some(({ planar }) => planar))
    return [drawWorkspace(cast, top, ALONE, overlay(top))];
  return [top, FROM_THE_FRONT].map((view) => drawWorkspace(cast, view, PAIRED, overlay(view)));
}

/** A user's own problem has no workspace. */
function ownPanel(stage: Stage, story: Story): Block {
  const { space } = story;
  if (space instanceof CoordinateSpace && space.dimension === 2) return drawCSpace(stage, space, story, ALONE);
  throw new InputError("a problem with no robot can be drawn only if its space is two intervals or angles");
}

function moved({ markup }: Block, x: number, y: number): string {
  return element("g", { transform: `translate(${Math.round(x)} ${Math.round(y)})` }, [markup]);
}
