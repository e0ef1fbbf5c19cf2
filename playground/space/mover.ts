import type { Pose } from "cfree";
import { Matrix4, type Object3D, Plane, type Ray, Raycaster, Vector2, Vector3 } from "three";
import { Gizmo, type Grip } from "./gizmo.ts";
import type { Paints } from "./paints.ts";
import { matrixOf, poseOf } from "./poses.ts";
import type { Viewport } from "./viewport.ts";

/** Something that the user can drag. */
export interface Movable {
  readonly name: string;
  /** What the pointer can hit. */
  readonly surfaces: readonly Object3D[];
  /** A handle floats in front of all else. A small thing slides on the level, and a large one only once it is chosen. */
  readonly kind: "handle" | "small" | "large";
  pose(): Pose | undefined;
  move(pose: Pose, dragging: boolean): void;
}

interface Drag {
  readonly thing: Movable;
  readonly poseAt: (ray: Ray) => Pose | undefined;
  last?: Pose;
}

const UP = new Vector3(0, 0, 1);
/** Pixels that a click may stray. */
const CLICK = 4;
/** The axis of the world that each key steps along, and which way. */
const KEYS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowRight: [0, 1],
  ArrowLeft: [0, -1],
  ArrowUp: [1, 1],
  ArrowDown: [1, -1],
  PageUp: [2, 1],
  PageDown: [2, -1],
};
const TURN_STEP = Math.PI / 36;

/** Chooses and moves things, by the pointer and by keys. A drag that grips nothing is left to the camera. */
export class Mover {
  things: readonly Movable[] = [];
  chosen: Movable | undefined;
  private readonly gizmo: Gizmo;
  private turning = false;
  private drag: Drag | undefined;

  /** A key moves a thing by `step`. */
  constructor(
    private readonly viewport: Viewport,
    paints: Paints,
    private readonly step: number,
    private readonly onChoose: (thing: Movable | undefined) => void,
  ) {
    const { canvas, scene } = viewport;
    this.gizmo = new Gizmo(paints);
    scene.add(this.gizmo);
    // Before the camera's own listener, which must not see a press that grips something.
    canvas.addEventListener("pointerdown", (event) => this.press(event), { capture: true });
    canvas.addEventListener("pointermove", (event) => this.follow(event));
    canvas.addEventListener("lostpointercapture", () => this.release());
    canvas.addEventListener("keydown", (event) => this.nudge(event));
  }

  choose(thing: Movable | undefined): void {
    this.chosen = thing;
    this.onChoose(thing);
    this.viewport.invalidate();
  }

  setTurning(turning: boolean): void {
    this.turning = turning;
    this.gizmo.setTurning(turning);
    this.viewport.invalidate();
  }

  /** What is being dragged follows the pointer, also where the robot cannot. */
  shownPose(thing: Movable): Pose | undefined {
    return (thing === this.drag?.thing && this.drag.last) || thing.pose();
  }

  beforeDraw(): void {
    const pose = this.chosen && this.shownPose(this.chosen);
    this.gizmo.visible = pose !== undefined;
    if (pose) this.gizmo.position.fromArray(pose.position);
    this.gizmo.fit(this.viewport.camera);
  }

  private press(event: PointerEvent): void {
    if (event.button !== 0 || !event.isPrimary) return;
    const { canvas } = this.viewport;
    const caster = this.casterAt(event);
    const hit = this.gripAt(caster);
    if (!hit) {
      const onClick = (up: PointerEvent): void => {
        if (Math.hypot(up.x - event.x, up.y - event.y) < CLICK) this.choose(this.thingAt(caster, this.things)?.thing);
      };
      canvas.addEventListener("pointerup", onClick, { once: true });
      return;
    }
    event.stopImmediatePropagation();
    canvas.setPointerCapture(event.pointerId);
    const { thing, point, grip } = hit;
    this.choose(thing);
    this.drag = { thing, poseAt: tracker(thing.pose() as Pose, point, caster.ray, grip, thing.kind !== "handle") };
  }

  private follow(event: PointerEvent): void {
    const { drag, viewport } = this;
    if (!drag) {
      if (event.buttons === 0) viewport.canvas.style.cursor = this.gripAt(this.casterAt(event)) ? "grab" : "";
      return;
    }
    const pose = event.isPrimary && drag.poseAt(this.casterAt(event).ray);
    if (!pose) return;
    drag.last = pose;
    drag.thing.move(pose, true);
    viewport.invalidate();
  }

  private release(): void {
    const { drag } = this;
    this.drag = undefined;
    if (drag?.last) drag.thing.move(drag.last, false);
    this.viewport.invalidate();
  }

  private nudge(event: KeyboardEvent): void {
    const pose = this.chosen?.pose();
    if (!pose || !Object.hasOwn(KEYS, event.key) || event.shiftKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    const axis = new Vector3().setComponent(...KEYS[event.key]);
    const moved = this.turning ? turned(pose, axis, TURN_STEP) : shifted(pose, axis.multiplyScalar(this.step));
    this.chosen?.move(moved, false);
  }

  private casterAt({ clientX, clientY }: PointerEvent): Raycaster {
    const { left, top, width, height } = this.viewport.canvas.getBoundingClientRect();
    const caster = new Raycaster();
    const spot = new Vector2((2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height);
    caster.setFromCamera(spot, this.viewport.camera);
    return caster;
  }

  private gripAt(caster: Raycaster): { thing: Movable; point: Vector3; grip?: Grip } | undefined {
    const { things, chosen } = this;
    const handle = this.thingAt(
      caster,
      things.filter(({ kind }) => kind === "handle"),
    );
    if (handle) return handle;
    const grips = this.gizmo.active;
    const [hit] = caster.intersectObjects([...grips.keys()], false);
    if (hit && chosen) return { thing: chosen, point: hit.point, grip: grips.get(hit.object as never) };
    return this.thingAt(
      caster,
      things.filter((thing) => thing.kind === "small" || thing === chosen),
    );
  }

  private thingAt(caster: Raycaster, things: readonly Movable[]): { thing: Movable; point: Vector3 } | undefined {
    // A cloud has too many balls to test on every move.
    const surfaces = things
      .flatMap(({ surfaces }) => surfaces)
      .filter((one) => one.visible && !("isInstancedMesh" in one));
    const [hit] = caster.intersectObjects(surfaces, false);
    const thing = hit && things.find(({ surfaces }) => surfaces.includes(hit.object));
    return thing && { thing, point: hit.point };
  }
}

/** How a pose follows the pointer, from where it was gripped. The pointer moves in a plane through that point. */
function tracker(pose: Pose, gripped: Vector3, first: Ray, grip: Grip | undefined, level: boolean): Drag["poseAt"] {
  const centre = new Vector3(...pose.position);
  const sight = first.direction;
  const facing = level && Math.abs(sight.z) > 0.15 ? UP : sight;
  const normal = !grip ? facing : grip.turns ? grip.axis : sight.clone().projectOnPlane(grip.axis).normalize();
  const plane = new Plane().setFromNormalAndCoplanarPoint(normal, gripped);
  return (ray) => {
    const point = ray.intersectPlane(plane, new Vector3());
    if (!point) return undefined;
    if (!grip?.turns) return shifted(pose, grip ? point.sub(gripped).projectOnVector(grip.axis) : point.sub(gripped));
    const [from, to] = [gripped, point].map((end) => end.clone().sub(centre).projectOnPlane(normal));
    return turned(pose, normal, Math.atan2(from.clone().cross(to).dot(normal), from.dot(to)));
  };
}

function shifted(pose: Pose, by: Vector3): Pose {
  return { ...pose, position: new Vector3(...pose.position).add(by).toArray() };
}

function turned(pose: Pose, axis: Vector3, angle: number): Pose {
  return {
    ...pose,
    orientation: poseOf(new Matrix4().makeRotationAxis(axis, angle).multiply(matrixOf(pose))).orientation,
  };
}
