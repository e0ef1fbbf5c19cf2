import type { PlaneScene } from "cfree/draw";
import { distance } from "../core/numbers.ts";
import type { Brush } from "./brush.ts";
import { IN_PLACE, type Line, type Placement, placed } from "./geometry.ts";
import { type Grip, gripsOf, isCrowd, memberRadius, RING } from "./grips.ts";
import { baseOf, between, carriersOf, curveOf, placementOf, placeOf, type Robot, type State } from "./kinematics.ts";
import { isBlocked } from "./paint-c-space.ts";
import { paintFloor, paintLegend, paintScale } from "./paint-floor.ts";
import { edgesOnShow, paintCurves, paintEnd, paintField, paintRegions, paintRoute, paintTree } from "./paint-search.ts";
import { mapColours, mixed, type Palette } from "./palette.ts";
import { endsOf, type Instant, type Picture } from "./picture.ts";

interface Coat {
  readonly fill: string;
  readonly edge: string;
  /** Each member of a team has the colour of its path instead. */
  readonly byMember?: boolean;
}

/** How many times the robot is drawn between start and goal. */
const STOPS = 12;
const MOST_CURVE_PIECES = 40_000;

export function paintWorkspace(brush: Brush, picture: Picture): void {
  const { scene, found, palette } = picture;
  const { robot } = scene;
  const path = found?.path ?? [];
  const isArm = isFixed(robot);
  const routes = robot.pens.map((pen) => path.slice(1).map((to, i) => curveOf(robot, path[i], to, pen)));
  paintFloor(brush, picture);
  paintField(brush, picture);
  if (!isArm) paintRegions(brush, picture);
  if (found?.swath) {
    const width = found.swath * brush.camera.scale[0];
    brush.stroke([routes[0].flat()], palette.good, { width, opacity: 0.22 });
  }
  paintObstacles(brush, picture);
  paintCurves(brush, picture);
  const edges = edgesOnShow(picture);
  const tree = edges.map(([from, to]) => curveOf(robot, from, to, robot.pens[0], MOST_CURVE_PIECES / edges.length));
  paintTree(brush, tree, picture, isArm ? 0.45 : 1);
  if (robot.pens.length === 1 && !found?.swath) paintStops(brush, picture, routes[0]);

  paintEnds(brush, picture);
  paintRoutes(brush, picture, routes);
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
    paintRobot(brush, picture, probe, { fill: mixed(palette.floor, colour, 0.5), edge: colour });
  }
  const edge = mixed(palette.robot, "#000000", 0.45);
  if (state) paintRobot(brush, picture, state, { fill: palette.robot, edge, byMember: true });
  if (!draft) return;
  brush.fill([draft], palette.accent, 0.15);
  brush.stroke([draft], palette.accent, { width: 1.5 });
  for (const [i, corner] of draft.slice(0, -1).entries()) brush.dot(corner, i ? 3 : 6, palette.page, palette.accent);
}

/** Of one that moves, only its track. */
function paintObstacles(brush: Brush, { scene, palette }: Picture): void {
  if (scene.map) brush.cells(scene.map, mapColours(palette));
  for (const { outlines, trajectory } of scene.obstacles) {
    if (trajectory) brush.stroke([trajectory.map(([, x, y]) => [x, y])], palette.series[4], { dash: [2, 6] });
    else brush.solid(outlines, palette.obstacle, palette["obstacle-edge"]);
  }
}

/** The robot at its start and its goals, and where it got stuck. */
function paintEnds(brush: Brush, picture: Picture): void {
  const { scene, found, palette } = picture;
  const { start, goals } = endsOf(picture);
  const tinted = (edge: string): Coat => ({ fill: softened(palette, edge), edge });
  const stand = (state: State, colour: string): void => {
    if (scene.robot.pens.length === 1 || isFixed(scene.robot)) paintRobot(brush, picture, state, tinted(colour));
    else if (!isCrowd(scene.robot))
      paintRobot(brush, picture, state, { fill: palette.floor, edge: palette["obstacle-edge"] });
  };
  if (found?.rest) paintRobot(brush, picture, found.rest, tinted(palette.bad));
  // Where a goal is given by points, only the path tells how the robot stands there.
  const arrivals = goals.length > 0 || !found || found.partial ? goals : found.path.slice(-1);
  for (const goal of arrivals) stand(goal, palette.goal);
  if (start) stand(start, palette.start);
}

/** Each member has one, of a curve for each motion. */
function paintRoutes(brush: Brush, picture: Picture, routes: readonly Line[][]): void {
  const { scene, found, palette } = picture;
  const width = found?.swath || routes.length > 1 ? 1.5 : undefined;
  for (const [member, route] of routes.entries()) {
    const colour = penColour(picture, member);
    paintRoute(brush, route, isCrowd(scene.robot) ? softened(palette, colour) : colour, picture, width);
  }
  const backward = routes[0].filter((_, i) => found?.reverse?.[i]);
  brush.stroke(backward, palette.series[1], { width: 2.8 });
}

function isFixed(robot: Robot): boolean {
  return baseOf(robot, robot.pens[0].joint).length === 0;
}

function softened({ floor }: Palette, colour: string): string {
  return mixed(floor, colour, 0.45);
}

function paintRobot(brush: Brush, picture: Picture, state: State, { fill, edge, byMember }: Coat): void {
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
  const lengths = route.map((line) => line.slice(1).reduce((sum, point, i) => sum + distance(point, line[i]), 0));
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

function placementAt(trajectory: NonNullable<PlaneScene["obstacles"][number]["trajectory"]>, time: number): Placement {
  const next = trajectory.findLastIndex(([early]) => early <= time) + 1;
  const [[since, ...from], [until, ...to]] = [
    trajectory[next - 1] ?? trajectory[0],
    trajectory[next] ?? trajectory[next - 1],
  ];
  const share = until > since ? (time - since) / (until - since) : 0;
  return IN_PLACE.map((_, i) => from[i] + share * (to[i] - from[i])) as unknown as Placement;
}
