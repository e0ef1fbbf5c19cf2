// The 3D picture. It takes plain data, and needs neither the library nor a worker.
import { Box3, Group, type Object3D, Raycaster, Vector3 } from "three";
import { Paints } from "./paints.ts";
import { type Links, Puppet, type Stance } from "./puppet.ts";
import { Scenery, type Setting } from "./scenery.ts";
import { Strokes } from "./strokes.ts";
import type { Viewport } from "./viewport.ts";

/** Radians above the horizon. */
const ELEVATION = 0.42;
/** Of the eye about z, the best liked first. None looks straight along a wall. */
const AZIMUTHS = [-1, -2.1, 1, 2.1, -0.5, 0.5, -2.6, 2.6];
/** How far beyond the robot's own box the view takes in obstacles, as a share of that box's diagonal. */
const SURROUNDINGS = 0.3;
/** The same, where bounds already say how far the robot may go. */
const BEYOND_BOUNDS = 0.08;

/** A scene in the plane is seen from nearly above, with y up. */
const OVERHEAD = new Vector3(0, -0.06, 1).normalize();

/** What a diorama shows. */
export interface Subject extends Manner {
  readonly links: Links;
  readonly setting: Setting;
  /** Points that must be in view, and not hidden. */
  readonly marks: readonly Vector3[];
}

export interface Manner {
  readonly flat?: boolean;
  /** Whether there is no ground. */
  readonly afloat?: boolean;
}

/** A robot among its obstacles, with ghosts at its start and its goal, and lines for its path and its search. */
export class Diorama extends Group {
  readonly paints = new Paints();
  readonly scenery: Scenery;
  readonly robot: Puppet;
  readonly ghosts: { readonly start: Puppet; readonly goal: Puppet };
  readonly path = new Strokes(this.paints, "path", 3);
  readonly tree = new Strokes(this.paints, "tree", 1);
  /** The diagonal of the box that the view takes in. */
  readonly extent: number;
  private boxes: readonly Box3[];

  /** The view takes in the robot in each of the `stances`. */
  constructor(
    private readonly viewport: Viewport,
    private readonly subject: Subject,
    stances: readonly Stance[],
  ) {
    super();
    const { links, setting, afloat } = subject;
    this.boxes = partsInView(subject, stances);
    const whole = unionOf(this.boxes);
    this.extent = whole.getSize(new Vector3()).length();
    const puppet = (ghost?: string): Puppet => new Puppet(links, this.paints, this.extent, ghost);
    this.robot = puppet();
    this.robot.pose(stances[0]);
    this.ghosts = { start: puppet("start"), goal: puppet("goal") };
    for (const ghost of Object.values(this.ghosts)) ghost.pose(undefined);
    this.scenery = new Scenery(setting, this.paints, this.extent);
    if (!afloat) this.scenery.layGround(whole);
    viewport.scene.add(this.add(this.scenery, this.robot, ...Object.values(this.ghosts), this.tree, this.path));
    this.frame();
  }

  /** Brings these stances into view, in place of those before. */
  takeIn(stances: readonly Stance[]): void {
    this.boxes = partsInView(this.subject, stances);
    this.frame();
  }

  /** Puts the camera where the fewest obstacles hide the marks. */
  frame(): void {
    const { marks, flat } = this.subject;
    this.updateMatrixWorld();
    const surfaces = this.scenery.surfaces.filter((surface) => surface.visible && !("isInstancedMesh" in surface));
    const hidden = (direction: Vector3): number =>
      marks.flatMap((mark) => new Raycaster(mark, direction).intersectObjects(surfaces, false)).length;
    const directions = AZIMUTHS.map((azimuth) =>
      new Vector3(Math.cos(azimuth), Math.sin(azimuth), Math.tan(ELEVATION)).normalize(),
    );
    const counts = directions.map(hidden);
    // From above, heights are hard to tell, so that view must be clearly better.
    counts.push(hidden(OVERHEAD) + marks.length);
    directions.push(OVERHEAD);
    this.viewport.look(this.boxes, flat ? OVERHEAD : directions[counts.indexOf(Math.min(...counts))]);
  }

  /** Shows the shapes that are tested, or else the robot's visuals. */
  dress(tested: boolean): void {
    for (const puppet of [this.robot, ...Object.values(this.ghosts)]) puppet.dress(tested);
    this.viewport.invalidate();
  }

  retheme(): void {
    this.paints.retheme();
    this.viewport.invalidate();
  }
}

/** Boxes around the robot's links, its bounds, and the nearer parts of the obstacles. */
function partsInView({ links, setting, marks }: Subject, stances: readonly Stance[]): Box3[] {
  const paints = new Paints();
  const around = (thing: Object3D): Box3 => new Box3().setFromObject(thing);
  const puppet = new Puppet(links, paints, 0);
  const boxes = stances.flatMap((poses) => {
    puppet.pose(poses);
    return puppet.children.filter(({ visible }) => visible).map(around);
  });
  boxes.push(...marks.map((mark) => new Box3(mark.clone(), mark.clone())));
  const { bounds } = setting;
  const ground = unionOf(boxes).min.z;
  if (bounds) boxes.push(new Box3(...[bounds.min, bounds.max].map(([x, y, z = ground]) => new Vector3(x, y, z))));
  const diagonal = unionOf(boxes).getSize(new Vector3()).length() || 1;
  const near = unionOf(boxes).expandByScalar((bounds ? BEYOND_BOUNDS : SURROUNDINGS) * diagonal);
  const obstacles = setting.obstacles.filter(({ shape }) => shape.type !== "half-space");
  for (const surface of new Scenery({ obstacles }, paints, diagonal).surfaces)
    boxes.push(around(surface).intersect(near));
  return boxes.filter((box) => !box.isEmpty()).map((box) => box.expandByScalar(1e-3 * diagonal));
}

function unionOf(boxes: readonly Box3[]): Box3 {
  return boxes.reduce((whole, box) => whole.union(box), new Box3());
}
