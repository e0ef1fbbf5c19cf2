import type { World } from "../collision/world.ts";
import type { Vec2 } from "../geometry/polygon.ts";
import { isScatter } from "../geometry/shape.ts";
import { toTransform } from "../math/pose.ts";
import { clamp } from "../math/scalar.ts";
import { compose, fromAxes, identity, type Transform, transformPoint } from "../math/transform.ts";
import type { Edge } from "../planning/search.ts";
import type { Region } from "../planning/trace.ts";
import type { State } from "../spaces/space.ts";
import { footprintsLayer, footprintsOf, reverseLayer } from "./car-layers.ts";
import { fieldLayer } from "./field-layer.ts";
import { knownCorners, mapLayer } from "./map-layer.ts";
import { dot, endsLayer, type Line, pathLayer, solid, treeLayer } from "./marks.ts";
import { type Block, type Box, boxAround, grown, Panel, sizeOf } from "./panel.ts";
import type { Figure } from "./puppet.ts";
import { scatterIn } from "./scatter.ts";
import { extremesOf, halfPlaneIn, type Silhouette, silhouetteOf } from "./silhouette.ts";
import { curvesLayer, regionsLayer, swathLayer } from "./sketch-layers.ts";
import { motionsOf, type Story, statesAlong, stopsAlong } from "./story.ts";
import { COLOURS, element, PAINTS, PENS, title } from "./svg.ts";

/** A parallel projection: x and y of the turned world go right and up. */
export interface View {
  readonly heading: string;
  readonly turn: Transform;
  readonly up: string;
  /** It shows a world that has no depth. */
  readonly flat?: boolean;
}

export const THE_PLANE: View = { heading: "Workspace", turn: identity(), up: "y", flat: true };
export const FROM_ABOVE: View = { ...THE_PLANE, heading: "From above", flat: false };
export const FROM_THE_FRONT: View = {
  heading: "From the front",
  turn: fromAxes([1, 0, 0], [0, 0, -1], [0, 1, 0]),
  up: "z",
};

/** How many times the robot is drawn between start and goal. */
const [STOPS, TEAM_STOPS] = [11, 2];
/** These keep a file to a few megabytes. */
const MOST = { obstacleTriangles: 8000, robotTriangles: 800, curvePieces: 50_000 };
/** The curve of a tip has this many pieces for a motion that spans the space. */
const PIECES = 120;

interface Posture {
  readonly role: "start" | "goal" | "passing" | "stuck";
  readonly links: readonly Silhouette[][];
  readonly joints: readonly Vec2[];
}

/** The robot in its world. The longer side of the window has `side` pixels. `overlay` is drawn last. */
export function drawWorkspace(
  puppet: Figure,
  world: World,
  story: Story,
  view: View,
  side: number,
  overlay?: (panel: Panel) => string,
): Block {
  const { space, start, goals, path, edges, sketch, rest, swath, runs } = story;
  const seen = ([px, py, pz = 0]: readonly number[]): Vec2 => {
    const [x, y] = transformPoint(view.turn, [px, py, pz]);
    return [x, y];
  };
  const pens = puppet.pensAt(start).map(
    (_, pen) =>
      (state: State): Vec2 =>
        seen(puppet.pensAt(state)[pen]),
  );
  const curves = (motions: readonly Edge[], penAt: (state: State) => Vec2): Line[] =>
    motions.map((motion) => {
      const wanted = (PIECES * space.distance(...motion)) / space.extent;
      const pieces = Math.floor(Math.min(wanted + 1, MOST.curvePieces / motions.length)) || 1;
      return statesAlong(space, motion, puppet.fixed ? pieces : 1).map(penAt);
    });
  const posture = (role: Posture["role"], state: State): Posture => {
    const shapes = puppet.shapes(state);
    const most = MOST.robotTriangles / shapes.length;
    const links = shapes.map((link) =>
      link.map(({ shape, pose }) => silhouetteOf(shape, compose(view.turn, pose), most)),
    );
    return { role, links, joints: puppet.joints(state).map(seen) };
  };

  const tree = curves(edges, pens[0]);
  const routes = pens.map((penAt) => curves(motionsOf(path), penAt));
  const footprints = footprintsOf(story, puppet);
  const targets = story.targets.map((target) => seen(puppet.inWorld(target)));
  const postures = [
    ...stopsAlong(space, path, swath || runs.length > 0 ? 0 : pens.length > 1 ? TEAM_STOPS : STOPS).map((state) =>
      posture("passing", state),
    ),
    ...(rest ? [posture("stuck", rest)] : []),
    ...goals.map((goal) => posture("goal", goal)),
    posture("start", start),
  ];
  const meshes = world.obstacles.filter(({ shape }) => shape.type === "mesh" && !shape.rings).length;
  const obstacles = world.obstacles.map((obstacle) => {
    const pose = compose(view.turn, toTransform(obstacle));
    return { ...obstacle, pose, silhouette: silhouetteOf(obstacle.shape, pose, MOST.obstacleTriangles / meshes) };
  });

  const corners = world.bounds && [world.bounds.min, world.bounds.max].map(([x, y, z = 0]) => seen([x, y, z]));
  const action = [
    ...pens.map((penAt) => penAt(start)),
    ...targets,
    ...[...tree, ...routes.flat(), ...footprints].flat(),
    ...postures.flatMap(({ links }) => links.flat().flatMap(extremesOf)),
  ];
  const scenery =
    (world.grid && knownCorners(world.grid).map(seen)) ??
    corners ??
    near(
      boxAround(action),
      obstacles.flatMap(({ silhouette }) => extremesOf(silhouette)),
    );
  const panel = panelAround(boxAround([...action, ...scenery]), side, world.grid?.inMetres === false);

  // Seen through space, one thing may stand in front of another.
  const opacity = view.flat ? undefined : 0.5;
  const things = obstacles.map(({ name, shape, pose, silhouette }) => {
    const whole = shape.type === "half-space" ? halfPlaneIn(panel.box, pose) : silhouette;
    return element("g", { class: "obstacle", opacity }, [
      ...(name === undefined ? [] : [title(name)]),
      ...solid(panel, isScatter(shape) ? scatterIn(panel.box, shape, pose) : [whole], PAINTS.obstacle),
    ]);
  });
  return panel.frame(
    view.heading,
    [{ name: "x" }, { name: view.up }],
    [
      corners ? boundsLayer(panel, boxAround(corners)) : "",
      sketch.field && view !== FROM_THE_FRONT ? fieldLayer(panel, sketch.field) : "",
      sketch.regions && !puppet.fixed ? regionsLayer(panel, sketch.regions, (region) => outlineOf(region, view)) : "",
      swath ? swathLayer(panel, path.map(pens[0]), swath) : "",
      world.grid ? mapLayer(panel, world.grid) : "",
      ...things,
      curvesLayer(panel, sketch.curves ?? [], seen),
      treeLayer(panel, tree, puppet.fixed || opacity ? 0.4 : 0.85),
      footprintsLayer(panel, footprints),
      ...postures.map((one) => postureLayer(panel, puppet, one, opacity ? 0.25 : 0.45)),
      ...pens.map((penAt, i) =>
        pathLayer(
          panel,
          routes[i],
          swath || runs.length > 0 ? [] : path.map(penAt),
          PENS[i % PENS.length],
          swath || pens.length > 1 ? 1.1 : 2.2,
        ),
      ),
      reverseLayer(panel, story),
      rest ? dot(panel, pens[0](rest), 4, PAINTS.stuck.edge, COLOURS.paper) : "",
      ...pens.map((penAt) => endsLayer(panel, penAt(start), targets.length > 0 ? targets : goals.map(penAt))),
      overlay?.(panel) ?? "",
    ],
  );
}

function outlineOf({ ring, box, kind }: Region, view: View): Line | undefined {
  // Boxes of more dimensions hide one another.
  if (box && kind !== "chosen") return undefined;
  if (view !== FROM_THE_FRONT) return ring.map(([x, y]) => [x, y]);
  if (!box) return undefined;
  const [[left, , bottom], [right, , top]] = [box.min, box.max];
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

/** Draws far points in, so that a large floor does not dwarf the robot. */
export function near(box: Box, points: readonly Vec2[]): Vec2[] {
  const { min, max } = grown(box, Math.max(...sizeOf(box)) / 2);
  return points.map(([x, y]) => [clamp(x, min[0], max[0]), clamp(y, min[1], max[1])]);
}

/** With a margin, the same scale on both axes, and never a thin strip. */
export function panelAround(content: Box, side: number, downward: boolean): Panel {
  const longest = Math.max(...sizeOf(content)) || 1;
  const [x, y] = sizeOf(content).map((length) => Math.max(0.04 * longest, (0.25 * longest - length) / 2));
  const box = grown(content, x, y);
  const [across, up] = sizeOf(box);
  const zoom = side / Math.max(across, up);
  return new Panel(box, zoom * across, zoom * up, downward);
}

/** Shades what lies outside. */
function boundsLayer(panel: Panel, { min, max }: Box): string {
  const [[left, bottom], [right, top]] = [panel.at(min), panel.at(max)];
  const inside = { x: left, y: Math.min(top, bottom), width: right - left, height: Math.abs(bottom - top) };
  return element("g", { class: "bounds" }, [
    element("rect", { width: panel.width, height: panel.height, fill: COLOURS.outside }),
    element("rect", { ...inside, fill: COLOURS.floor, stroke: COLOURS.rule, "stroke-dasharray": "4 4" }),
  ]);
}

function postureLayer(panel: Panel, puppet: Figure, { role, links, joints }: Posture, faintness: number): string {
  const paint = PAINTS[role];
  const passing = role === "passing";
  return element("g", { class: `robot ${role}`, opacity: passing ? faintness : 0.92 }, [
    ...links.flatMap((link, index) => {
      const name = puppet.heldAs(index);
      if (name === undefined) return solid(panel, link, paint);
      return element("g", { class: "attached" }, [title(name), ...solid(panel, link, PAINTS.attached)]);
    }),
    ...(passing ? [] : joints.map((joint) => dot(panel, joint, 2.6, COLOURS.paper, paint.edge))),
  ]);
}
