import type { FlexibleProblem } from "../../api/strips/strip-problem.ts";
import { pointsOf } from "../../api/strips/strip-shape.ts";
import { StripStage } from "../../api/strips/strip-stage.ts";
import { transformPoint } from "../../math/transform.ts";
import { frameOf } from "../../planners/sampling/strips/rest-chart.ts";
import type { Result } from "../../planning/result.ts";
import type { State } from "../../spaces/space.ts";
import { stroke, swatch } from "../legend.ts";
import type { Panel } from "../panel.ts";
import { type Posable, Puppet } from "../puppet.ts";
import { stopsAlong, storyOf } from "../story.ts";
import { COLOURS, element, PAINTS } from "../svg.ts";
import { FROM_ABOVE, FROM_THE_FRONT, seenIn, THE_PLANE, type View } from "../view.ts";
import { drawWorkspace } from "../workspace.ts";
import { energyPlot, playing } from "./energy-plot.ts";
import type { TaskPicture } from "./task-picture.ts";

/** The longer side of a panel in pixels. */
const SIDE = 640;
const FRAMES = 80;

/** The strip at some places along its path and in motion, with its energy. The path is that of its middle. */
export function drawStrip(problem: FlexibleProblem, result: Result): TaskPicture {
  const stage = new StripStage(problem);
  const { chain, start, goal, strip } = stage;
  const story = storyOf({ stage: chain, start, goals: [goal] }, result);
  const solved = story.path.length > 0;
  const frames = [start, ...stopsAlong(story.space, story.path, FRAMES), goal];
  const jointsAt = (row: State, z: number) => {
    const frame = frameOf(row, stage.poseSize);
    return pointsOf(strip, row.subarray(stage.poseSize)).map(([x, y]) => transformPoint(frame, [x, y, z]));
  };
  const puppet = new Puppet(stage.setup, chain.checker.scene.robot);
  // It then gets one outline.
  const asOneLink: Posable = {
    fixed: false,
    shapes: (row) => [puppet.shapes(row).flat()],
    joints: (row) => jointsAt(row, 0).filter((_, k) => k % strip.segments === 0),
    pensAt: (row) => [jointsAt(row, 0)[strip.segments >> 1]],
    inWorld: (point) => point,
    heldAs: () => undefined,
  };
  const inMotion = (view: View, panel: Panel): string => {
    const half = (strip.width ?? 0) / 2;
    const outlines = frames.map((row) => {
      const rim = [...jointsAt(row, half), ...(half > 0 ? jointsAt(row, -half).reverse() : [])];
      return panel.trace([rim.map((point) => seenIn(view, point))], half > 0);
    });
    const look = {
      fill: "none",
      stroke: COLOURS.skeleton,
      "stroke-width": Math.max(2, strip.thickness * panel.zoom[0]),
    };
    return element("path", { class: "strip", d: outlines[outlines.length >> 1], ...look }, [playing("d", outlines)]);
  };
  const cast = { puppet: asOneLink, world: problem.world, story };
  const views = stage.poseSize === 3 ? [THE_PLANE] : [FROM_ABOVE, FROM_THE_FRONT];
  const panels = views.map((view) => drawWorkspace(cast, view, SIDE, (panel) => (solved ? inMotion(view, panel) : "")));
  const energies = frames.map((row) => stage.energyOf(row));
  return {
    rows: [
      ...panels.map((panel) => [panel]),
      ...(solved ? [[energyPlot(energies, stage.maxEnergy, "joules", SIDE)]] : []),
    ],
    legend: [
      ...(["start", "goal", "obstacle"] as const).map((role) => swatch(role, PAINTS[role])),
      ...(solved ? [stroke("path of its middle", COLOURS.path, 2.2), stroke("in motion", COLOURS.skeleton, 2)] : []),
    ],
  };
}
