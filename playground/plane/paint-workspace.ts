import type { PlaneScene } from "cfree/draw";
import { brief } from "../shell/format.ts";
import type { Brush } from "./brush.ts";
import { IN_PLACE, type Line, type Placement, type Point, placed } from "./geometry.ts";
import { type Grip, gripsOf, isCrowd, memberRadius, RING } from "./grips.ts";
import { baseOf, between, carriersOf, curveOf, placementOf, placeOf, type State } from "./kinematics.ts";
import { isBlocked } from "./paint-c-space.ts";
import { edgesOnShow, paintCurves, paintEnd, paintField, paintRegions, paintRoute, paintTree } from "./paint-search.ts";
import { mapColours, mixed } from "./palette.ts";
import { endsOf, type Instant, type Picture, ringOf } from "./picture.ts";

/** How many times the robot is drawn between start and goal. */
const STOPS = 12;
const MOST_CURVE_PIECES = 40_000;
/** Pixels between the lines of the floor, at the least. */
const RULING = 44;

export function paintWorkspace(brush: Brush, picture: Picture): void {
  const { scene, found, palette } = picture;
  const { robot } = scene;
  const path = found?.path ?? [];
  const isArm = baseOf(robot, robot.pens[0].joint).length === 0;
  const routes = robot.pens.map((pen) => path.slice(1).map((to, i) => curveOf(robot, path[i], to, pen)));
  paintFloor(brush, picture);
  paintField(brush, picture);
  if (!isArm) paintRegions(brush, picture);
  if (found?.swath) {
    const width = found.swath * brush.camera.scale[0];
    brush.stroke([routes[0].flat()], palette.good, { width, opacity: 0.22 });
  }
  if (scene.map) brush.cells(scene.map, mapColours(palette));
  for (const { outlines, trajectory } of scene.obstacles) {
    if (trajectory) brush.stroke([trajectory.map(([, x, y]) => [x, y])], palette.series[4], { dash: [2, 6] });
    else brush.solid(outlines, palette.obstacle, palette["obstacle-edge"]);
  }
  paintCurves(brush, picture);
  const edges = edgesOnShow(picture);
  const tree = edges.map(([from, to]) => curveOf(robot, from, to, robot.pens[0], MOST_CURVE_PIECES / edges.length));
  paintTree(brush, tree, picture, isArm ? 0.45 : 1);
  if (robot.pens.length === 1 && !found?.swath) paintStops(brush, picture, routes[0]);

  const { start, goals } = endsOf(picture);
  const soft = (colour: string): string => mixed(palette.floor, colour, 0.45);
  if (found?.rest) paintRobot(brush, picture, found.rest, soft(palette.bad), palette.bad);
  // Where a goal is given by points, only the path tells how the robot stands there.
  const arrivals = goals.length > 0 || found?.partial ? goals : path.slice(-1);
  const stand = (state: State, colour: string): void => {
    if (robot.pens.length === 1 || isArm) paintRobot(brush, picture, state, soft(colour), colour);
    else if (!isCrowd(robot)) paintRobot(brush, picture, state, palette.floor, palette["obstacle-edge"]);
  };
  for (const goal of arrivals) stand(goal, palette.goal);
  if (start) stand(start, palette.start);
  const width = found?.swath || routes.length > 1 ? 1.5 : undefined;
  for (const [i, route] of routes.entries()) {
    const colour = penColour(picture, i);
    paintRoute(brush, route, isCrowd(robot) ? soft(colour) : colour, picture, width);
  }
  const backward = routes[0].filter((_, i) => found?.reverse?.[i]);
  brush.stroke(backward, palette.series[1], { width: 2.8 });
  for (const grip of gripsOf(picture, brush.camera).toReversed()) paintGrip(brush, picture, grip);
  paintScale(brush, picture);
  paintLegend(brush, picture);
}

export function paintWorkspaceInstant(brush: Brush, picture: Picture, instant: Instant): void {
  const { scene, palette } = picture;
  const { time, state, probe, pointed, draft } = instant;
  const moving = mixed(palette.floor, palette.series[4], 0.4);
  for (const [i, { outlines, trajectory }] of scene.obstacles.entries()) {
    if (trajectory) brush.solid(outlines, moving, palette.series[4], placementAt(trajectory, time));
    else if (i === pointed) brush.solid(outlines, mixed(palette.obstacle, palette.accent, 0.3), palette.accent);
  }
  if (probe) {
    const colour = isBlocked(scene, probe) ? palette.bad : palette.accent;
    paintRobot(brush, picture, probe, mixed(palette.floor, colour, 0.5), colour);
  }
  if (state) paintRobot(brush, picture, state, palette.robot, mixed(palette.robot, "#000000", 0.45), true);
  if (!draft) return;
  brush.fill([draft], palette.accent, 0.15);
  brush.stroke([draft], palette.accent, { width: 1.5 });
  for (const [i, corner] of draft.slice(0, -1).entries()) brush.dot(corner, i ? 3 : 6, palette.page, palette.accent);
}

/** With `byMember`, each member of a team has the colour of its path. */
function paintRobot(brush: Brush, picture: Picture, state: State, fill: string, edge: string, byMember = false): void {
  const { robot } = picture.scene;
  const roots = robot.pens.map(({ joint }) => carriersOf(robot, joint)[0]);
  for (const { joint, outlines, held } of robot.parts) {
    const member = byMember && roots.length > 1 ? roots.indexOf(carriersOf(robot, joint)[0]) : -1;
    const own = held ? picture.palette.warn : member < 0 ? fill : penColour(picture, member);
    brush.solid(outlines, own, member < 0 ? edge : picture.palette.ink, placementOf(robot, state, joint));
  }
  for (const [joint, { about }] of robot.joints.entries())
    if (about && !baseOf(robot, joint).includes(joint))
      brush.dot(placeOf(robot, state, { joint, point: about }), 2.5, picture.palette.page, edge);
}

/** The robot in outline, at even distances along the curve of its pen. */
function paintStops(brush: Brush, { scene: { robot }, found, palette }: Picture, route: readonly Line[]): void {
  const lengths = route.map((line) =>
    line.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - line[i][0], y - line[i][1]), 0),
  );
  const spacing = lengths.reduce((sum, length) => sum + length, 0) / (STOPS + 1);
  const stops: State[] = [];
  let next = spacing;
  for (const [i, length] of lengths.entries()) {
    for (; found && next < length && stops.length < STOPS; next += spacing)
      stops.push(between(robot, found.path[i], found.path[i + 1], next / length));
    next -= length;
  }
  for (const stop of stops) {
    for (const { joint, outlines } of robot.parts) {
      const at = placementOf(robot, stop, joint);
      for (const { rings, radius } of outlines) {
        const lines = rings.map((ring) => [...ring, ring[0]].map((point) => placed(at, point)));
        const isThin = rings[0].length < 3;
        const width = Math.max(isThin ? 2 : 1, 2 * radius * brush.camera.scale[0]);
        if (rings[0].length === 1) brush.stroke([lines[0].slice(1)], palette.path, { width, opacity: 0.16 });
        else brush.stroke(lines, palette.path, { width, opacity: isThin ? 0.16 : 0.4 });
        brush.fill(lines, palette.path, 0.06);
      }
    }
  }
}

function paintGrip(brush: Brush, picture: Picture, { end, point, pivot, member }: Grip): void {
  const { palette, scene } = picture;
  if (pivot) {
    brush.stroke([[pivot, point]], palette[end], { dash: [2, 4] });
    brush.dot(point, 4.5, palette.page, scene.robot.pens.length > 1 ? penColour(picture, member) : palette[end]);
  } else if (scene.robot.pens.length === 1) paintEnd(brush, end, point, picture);
  else {
    const [radius, colour] = [memberRadius(picture, brush.camera), penColour(picture, member)];
    if (end === "goal") brush.dot(point, RING * radius, "transparent", colour, radius / 3);
    else brush.dot(point, radius, colour, palette.page, 1);
    // A start that lies on a goal covers its number.
    const ink = end === "goal" ? palette.ink : palette.page;
    if (radius >= 7) brush.text(String(member + 1), point, [0, 0.5], ink, "center", `700 ${member < 99 ? 10 : 7}px`);
  }
}

function penColour({ palette: { series } }: Picture, member: number): string {
  return series[member % series.length];
}

function paintFloor(brush: Brush, { scene, palette }: Picture): void {
  const { camera, size } = brush;
  const [a, b] = [camera.fromPixels([0, 0]), camera.fromPixels(size)];
  const floor = ringOf(scene.bounds ?? { min: a, max: b });
  brush.fill([floor], palette.floor);
  const step = stepOf(brush);
  const marks = (axis: number): number[] => {
    const first = Math.ceil(Math.min(a[axis], b[axis]) / step);
    return Array.from({ length: Math.abs(b[axis] - a[axis]) / step + 1 }, (_, i) => (first + i) * step);
  };
  const lines = [
    ...marks(0).map((x) => [a, b].map(([, y]) => [x, y] as const)),
    ...marks(1).map((y) => [a, b].map(([x]) => [x, y] as const)),
  ];
  if (!scene.map) brush.within(floor, () => brush.stroke(lines, palette.grid, { opacity: 0.45 }));
  if (scene.bounds) brush.stroke([floor], palette.grid, { width: 1.5 });
}

function paintScale(brush: Brush, { scene, palette }: Picture): void {
  const step = stepOf(brush);
  const [x, y] = brush.camera.fromPixels([14, brush.size[1] - 12]);
  const bar: Line = [
    [x, y],
    [x + step, y],
  ];
  const words = `${brief(step)} ${scene.downward ? `cell${step === 1 ? "" : "s"}` : "m"}`;
  brush.plate(bar[0], [-6, step * brush.camera.scale[0] + brush.widthOf(words) + 12], palette.stage);
  brush.stroke([bar], palette.quiet, { width: 2 });
  brush.text(words, bar[1], [6, 0], palette.quiet, "left");
}

/** What the shading stands for, where there is room beside the scale. */
function paintLegend(brush: Brush, { found, palette }: Picture): void {
  if (!found?.field) return;
  const { camera, size } = brush;
  const words = `${found.field.name}: low`;
  const [before, after] = [brush.widthOf(words) + 6, brush.widthOf("high") + 6];
  const left = size[0] - 14 - after - RULING;
  if (left - before < 5 * RULING) return;
  const at = (share: number): Point => camera.fromPixels([left + share * RULING, size[1] - 12]);
  brush.plate(at(0), [-before - 6, RULING + after + 6], palette.stage);
  for (const [i, colour] of palette.ramp.entries()) {
    const piece = [i + 0.3, i + 0.7].map((share) => at(share / palette.ramp.length));
    brush.stroke([piece], mixed(palette.floor, colour, 0.55), { width: 7 });
  }
  brush.text(words, at(0), [-6, 0], palette.quiet, "right");
  brush.text("high", at(1), [6, 0], palette.quiet, "left");
}

/** A round length. */
function stepOf({ camera }: Brush): number {
  const least = RULING / camera.scale[0];
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function placementAt(trajectory: NonNullable<PlaneScene["obstacles"][number]["trajectory"]>, time: number): Placement {
  const next = trajectory.findLastIndex(([early]) => early <= time) + 1;
  const [[since, ...from], [until, ...to]] = [
    trajectory[next - 1] ?? trajectory[0],
    trajectory[next] ?? trajectory[next - 1],
  ];
  const share = until > since ? (time - since) / (until - since) : 0;
  return IN_PLACE.map((_, i) => from[i] + share * (to[i] - from[i])) as unknown as Placement;
}
