import type { PlaneScene } from "cfree/draw";
import { brief } from "../shell/format.ts";
import type { Brush } from "./brush.ts";
import { type Box, isInside, type Line, type Point, wrapped } from "./geometry.ts";
import { between, type State } from "./kinematics.ts";
import { edgesOnShow, paintEnd, paintRegions, paintRoute, paintTree } from "./paint-search.ts";
import { endsOf, type Instant, type Picture, ringOf } from "./picture.ts";

/** Of the two joints. */
export function limitsOf({ robot: { axes } }: PlaneScene): Box {
  return { min: [axes[0].lower ?? 0, axes[1].lower ?? 0], max: [axes[0].upper ?? 0, axes[1].upper ?? 0] };
}

/** Where a state is drawn. */
export function pointOf({ robot: { axes } }: PlaneScene, state: State): Point {
  const [x, y] = state.map((value, i) => (axes[i].wraps ? wrapped(value) : value));
  return [x, y];
}

export function isBlocked(scene: PlaneScene, state: State): boolean {
  return isInside(scene.cObstacles ?? [], pointOf(scene, state));
}

/** The configuration space of a two-joint arm. The opposite borders of an angle are one line. */
export function paintCSpace(brush: Brush, picture: Picture): void {
  const { scene, found, palette } = picture;
  const border = ringOf(limitsOf(scene));
  const path = found?.path ?? [];
  brush.fill([border], palette.floor);
  brush.within(border, () => {
    const blocked = scene.cObstacles ?? [];
    paintRegions(brush, picture);
    brush.fill(blocked, palette.obstacle);
    brush.stroke(
      blocked.map((ring) => [...ring, ring[0]]),
      palette["obstacle-edge"],
    );
    paintTree(
      brush,
      edgesOnShow(picture).flatMap(([from, to]) => copiesOf(scene, from, to)),
      picture,
    );
    const route = path.slice(1).flatMap((to, i) => copiesOf(scene, path[i], to));
    paintRoute(brush, route, palette.path, picture);
  });
  paintAxes(brush, picture);
  const { start, goals } = endsOf(picture);
  for (const goal of goals) paintEnd(brush, "goal", pointOf(scene, goal), picture);
  if (start) paintEnd(brush, "start", pointOf(scene, start), picture);
}

export function paintCSpaceInstant(brush: Brush, { scene, palette }: Picture, { state, probe }: Instant): void {
  if (probe) brush.dot(pointOf(scene, probe), 5, isBlocked(scene, probe) ? palette.bad : palette.accent, palette.page);
  if (state) brush.dot(pointOf(scene, state), 6, palette.robot, palette.page);
}

/** A motion that crosses a border is drawn on both sides of it. */
function copiesOf(scene: PlaneScene, from: State, to: State): Line[] {
  const first = pointOf(scene, from);
  const last = between(scene.robot, first, to, 1);
  const [xs, ys] = pointOf(scene, last).map((value, i) => [...new Set([0, value - last[i]])]);
  return xs.flatMap((dx) => ys.map((dy) => [first, last].map(([x, y]): Point => [x + dx, y + dy])));
}

function paintAxes(brush: Brush, { scene, palette }: Picture): void {
  const limits = limitsOf(scene);
  const { min, max } = limits;
  const [across, up] = scene.robot.axes;
  const labels = [across, up].map(({ wraps }, i) => (wraps ? ["−π", "π"] : [brief(min[i]), brief(max[i])]));
  const middle: Point = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2];
  const surface = ["", ", a cylinder", ", a torus"][Number(across.wraps) + Number(up.wraps)];
  brush.stroke([ringOf(limits)], palette.grid, { width: 1.5 });
  brush.text(`Configuration space${surface}`, [min[0], max[1]], [0, -13], palette.ink, "left", "600 12px");
  brush.text(labels[0][0], min, [0, 13], palette.quiet, "left");
  brush.text(labels[0][1], [max[0], min[1]], [0, 13], palette.quiet, "right");
  brush.text(across.name, [middle[0], min[1]], [0, 13], palette.quiet, "center");
  brush.text(labels[1][0], min, [-6, -6], palette.quiet, "right");
  brush.text(labels[1][1], [min[0], max[1]], [-6, 6], palette.quiet, "right");
  brush.text(up.name, [min[0], middle[1]], [-6, 0], palette.quiet, "right");
}
