import type { Obstacle } from "../collision/obstacle.ts";
import type { World } from "../collision/world.ts";
import type { Vec2 } from "../geometry/polygon.ts";
import { isScatter } from "../geometry/shape.ts";
import { toTransform } from "../math/pose.ts";
import { compose, type Transform } from "../math/transform.ts";
import type { Edge } from "../planning/search.ts";
import type { Region } from "../planning/trace.ts";
import type { State } from "../spaces/space.ts";
import { type Box, boxAround, near } from "./box.ts";
import { footprintsLayer, footprintsOf, reverseLayer } from "./car-layers.ts";
import { fieldLayer } from "./field-layer.ts";
import { knownCorners, mapLayer } from "./map-layer.ts";
import { dot, endsLayer, type Line, pathLayer, solid, treeLayer } from "./marks.ts";
import { type Block, type Panel, panelAround } from "./panel.ts";
import type { Posable } from "./puppet.ts";
import { scatterIn } from "./scatter.ts";
import { extremesOf, halfPlaneIn, type Silhouette, silhouetteOf } from "./silhouette.ts";
import { curvesLayer, regionsLayer, swathLayer } from "./sketch-layers.ts";
import { motionsOf, type Story, statesAlong, stopsAlong } from "./story.ts";
import { COLOURS, element, PAINTS, PENS, title } from "./svg.ts";
import { FROM_THE_FRONT, flat, seenIn, type View } from "./view.ts";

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

/** A robot, its world, and what it did there. */
export interface Cast {
  readonly puppet: Posable;
  readonly world: World;
  readonly story: Story;
}

/** The robot's part of a story, as a view shows it. */
interface Action {
  /** For each member: where its pen is in a state. */
  readonly pens: readonly ((state: State) => Vec2)[];
  /** For each member: the curve of each motion of the path. */
  readonly routes: readonly Line[][];
  readonly tree: readonly Line[];
  readonly footprints: readonly Line[];
  readonly targets: readonly Vec2[];
  readonly postures: readonly Posture[];
}

/** An obstacle as a view shows it. `pose` takes its shape into the view. */
interface Prop extends Pick<Obstacle, "name" | "shape"> {
  readonly pose: Transform;
  readonly silhouette: Silhouette;
}

/** The robot in its world. The longer side of the window has `side` pixels. `overlay` is drawn last. */
export function drawWorkspace(cast: Cast, view: View, side: number, overlay?: (panel: Panel) => string): Block {
  const { puppet, world, story } = cast;
  const { sketch, path, swath } = story;
  const seen = (point: readonly number[]): Vec2 => seenIn(view, point);
  const action = actionOf(cast, view);
  const props = propsOf(world, view);
  const corners = world.bounds && [world.bounds.min, world.bounds.max].map(seen);
  const visited = placesOf(action, story.start);
  const outlines = (): Vec2[] => props.flatMap(({ silhouette }) => extremesOf(silhouette));
  const scenery = (world.grid && knownCorners(world.grid).map(seen)) ?? corners ?? near(boxAround(visited), outlines());
  const panel = panelAround(boxAround([...visited, ...scenery]), side, world.grid?.inMetres === false);
  const layers = [
    corners ? boundsLayer(panel, boxAround(corners)) : "",
    sketch.field && view !== FROM_THE_FRONT ? fieldLayer(panel, sketch.field) : "",
    sketch.regions && !puppet.fixed ? regionsLayer(panel, sketch.regions, (region) => outlineOf(region, view)) : "",
    swath ? swathLayer(panel, path.map(action.pens[0]), swath) : "",
    world.grid ? mapLayer(panel, world.grid) : "",
    ...props.map((prop) => propLayer(panel, prop, view)),
    curvesLayer(panel, sketch.curves ?? [], seen),
    treeLayer(panel, action.tree, puppet.fixed || !view.flat ? 0.4 : 0.85),
    footprintsLayer(panel, action.footprints),
    ...action.postures.map((posture) => postureLayer(panel, puppet, posture, view.flat ? 0.45 : 0.25)),
    ...routeLayers(panel, story, action),
    overlay?.(panel) ?? "",
  ];
  return panel.frame(view.heading, [{ name: "x" }, { name: view.up }], layers);
}

function actionOf(cast: Cast, view: View): Action {
  const { puppet, story } = cast;
  const { space, start, path, edges } = story;
  const pens = puppet.pensAt(start).map((_, pen) => (state: State) => seenIn(view, puppet.pensAt(state)[pen]));
  const curves = (motions: readonly Edge[], penAt: (state: State) => Vec2): Line[] =>
    motions.map((motion) => {
      const wanted = (PIECES * space.distance(...motion)) / space.extent;
      const pieces = Math.floor(Math.min(wanted + 1, MOST.curvePieces / motions.length)) || 1;
      return statesAlong(space, motion, puppet.fixed ? pieces : 1).map(penAt);
    });
  return {
    pens,
    routes: pens.map((penAt) => curves(motionsOf(path), penAt)),
    tree: curves(edges, pens[0]),
    footprints: footprintsOf(story, puppet),
    targets: story.targets.map((target) => seenIn(view, puppet.inWorld(target))),
    postures: posturesOf(cast, view, pens.length > 1 ? TEAM_STOPS : STOPS),
  };
}

/** In the order of drawing. */
function posturesOf({ puppet, story }: Cast, view: View, stops: number): Posture[] {
  const { space, start, goals, path, rest } = story;
  const posture = (role: Posture["role"], state: State): Posture => {
    const shapes = puppet.shapes(state);
    const most = MOST.robotTriangles / shapes.length;
    const links = shapes.map((link) =>
      link.map(({ shape, pose }) => silhouetteOf(shape, compose(view.turn, pose), most)),
    );
    return { role, links, joints: puppet.joints(state).map((joint) => seenIn(view, joint)) };
  };
  return [
    ...stopsAlong(space, path, leavesTracks(story) ? 0 : stops).map((state) => posture("passing", state)),
    ...(rest ? [posture("stuck", rest)] : []),
    ...goals.map((goal) => posture("goal", goal)),
    posture("start", start),
  ];
}

/** A swath or a car's footprints show the way, and stops and waypoints would only hide them. */
function leavesTracks({ swath, runs }: Story): boolean {
  return Boolean(swath) || runs.length > 0;
}

/** The points that the window must hold. */
function placesOf({ pens, targets, tree, routes, footprints, postures }: Action, start: State): Vec2[] {
  return [
    ...pens.map((penAt) => penAt(start)),
    ...targets,
    ...[...tree, ...routes.flat(), ...footprints].flat(),
    ...postures.flatMap(({ links }) => links.flat().flatMap(extremesOf)),
  ];
}

function propsOf({ obstacles }: World, view: View): Prop[] {
  const meshes = obstacles.filter(({ shape }) => shape.type === "mesh" && !shape.rings).length;
  return obstacles.map((obstacle) => {
    const { name, shape } = obstacle;
    const pose = compose(view.turn, toTransform(obstacle));
    return { name, shape, pose, silhouette: silhouetteOf(shape, pose, MOST.obstacleTriangles / meshes) };
  });
}

/** Seen through space, one thing may stand in front of another, so it is translucent. */
function propLayer(panel: Panel, { name, shape, pose, silhouette }: Prop, view: View): string {
  const whole = shape.type === "half-space" ? halfPlaneIn(panel.box, pose) : silhouette;
  return element("g", { class: "obstacle", opacity: view.flat ? undefined : 0.5 }, [
    ...(name === undefined ? [] : [title(name)]),
    ...solid(panel, isScatter(shape) ? scatterIn(panel.box, shape, pose) : [whole], PAINTS.obstacle),
  ]);
}

/** Each member's path, with its ends. */
function routeLayers(panel: Panel, story: Story, { pens, routes, targets }: Action): string[] {
  const { start, goals, path, rest, swath } = story;
  const marked = leavesTracks(story) ? [] : path;
  const width = swath || pens.length > 1 ? 1.1 : 2.2;
  return [
    ...pens.map((penAt, i) => pathLayer(panel, routes[i], marked.map(penAt), PENS[i % PENS.length], width)),
    reverseLayer(panel, story),
    rest ? dot(panel, pens[0](rest), 4, PAINTS.stuck.edge, COLOURS.paper) : "",
    ...pens.map((penAt) => endsLayer(panel, penAt(start), targets.length > 0 ? targets : goals.map(penAt))),
  ];
}

function outlineOf({ ring, box, kind }: Region, view: View): Line | undefined {
  // Boxes of more dimensions hide one another.
  if (box && kind !== "chosen") return undefined;
  if (view !== FROM_THE_FRONT) return ring.map(flat);
  if (!box) return undefined;
  const [[left, , bottom], [right, , top]] = [box.min, box.max];
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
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

function postureLayer(panel: Panel, puppet: Posable, { role, links, joints }: Posture, faintness: number): string {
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
