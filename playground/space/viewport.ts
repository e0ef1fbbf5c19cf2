import {
  Box3,
  DirectionalLight,
  HemisphereLight,
  PerspectiveCamera,
  Scene,
  Sphere,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { token } from "../shell/theme.ts";

const FIELD_OF_VIEW = 32;
/** The share of the view that the scene fills. */
const FILL = 0.94;
/** Pixels at the top that the tools cover. */
const COVERED = 48;
const MOST_WAIT_MS = 25;

/** A lit scene with z up, on a canvas that fills its container, and a camera that orbits. It draws only on demand. */
export class Viewport {
  readonly scene = new Scene();
  readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  readonly canvas: HTMLCanvasElement;
  readonly orbit: OrbitControls;
  /** Called before each frame. */
  beforeDraw: (() => void) | undefined;
  private readonly renderer: WebGLRenderer;
  private readonly sun = new DirectionalLight(0xffffff, 1.3);
  private readonly resizing = new ResizeObserver(() => this.resize());
  private frame: number | undefined;
  private waiting: number | undefined;

  constructor(private readonly container: HTMLElement) {
    this.renderer = new WebGLRenderer({ antialias: true });
    this.renderer.shadowMap.enabled = true;
    this.canvas = container.appendChild(this.renderer.domElement);
    const { camera, sun } = this;
    camera.up.set(0, 0, 1);
    this.orbit = new OrbitControls(camera, this.canvas);
    this.orbit.addEventListener("change", () => this.invalidate());

    const sky = new HemisphereLight(0xffffff, 0x6a7080, 1.5);
    sky.position.set(0, 0, 1);
    // A lamp beside the eye, so that no side that can be seen is flat.
    const lamp = new DirectionalLight(0xffffff, 1);
    lamp.position.set(-0.6, 0.3, 0);
    lamp.target.position.set(0, 0, -1);
    camera.add(lamp, lamp.target);
    sun.castShadow = true;
    sun.shadow.mapSize.setScalar(1024);
    sun.shadow.radius = 4;
    this.scene.add(sky, camera, sun, sun.target);
    this.resize();
    this.resizing.observe(container);
  }

  /** Looks at all of some boxes, from a direction. */
  look(boxes: readonly Box3[], direction: Vector3): void {
    const { camera, orbit, sun } = this;
    const corners = boxes.flatMap(cornersOf);
    const { center, radius } = new Box3().setFromPoints(corners).getBoundingSphere(new Sphere());
    camera.position.copy(center).add(direction);
    camera.lookAt(center);
    const toEye = camera.quaternion.clone().invert();
    const slope = FILL * Math.tan((FIELD_OF_VIEW * Math.PI) / 360);
    const covered = Math.min(0.25, COVERED / this.container.clientHeight);
    const seen = corners.map((corner) => corner.sub(center).applyQuaternion(toEye));
    const middle = new Box3().setFromPoints(seen).getCenter(new Vector3()).setZ(0);
    const distance = seen.reduce(
      (most, { x, y, z }) =>
        Math.max(
          most,
          z + Math.max(Math.abs(x - middle.x) / camera.aspect, Math.abs(y - middle.y) / (1 - covered)) / slope,
        ),
      0,
    );
    middle.y += covered * slope * distance;
    center.add(middle.applyQuaternion(camera.quaternion));
    camera.position.copy(center).addScaledVector(direction, distance);
    Object.assign(camera, { near: radius / 50, far: 100 * radius }).updateProjectionMatrix();
    Object.assign(orbit, { minDistance: radius / 10, maxDistance: 40 * radius }).target.copy(center);
    orbit.update();

    const reach = 1.5 * radius;
    sun.target.position.copy(center);
    sun.position.copy(center).addScaledVector(new Vector3(-0.25, 0.2, 1), 2 * reach);
    const frustum = { left: -reach, right: reach, top: reach, bottom: -reach, near: 0, far: 4 * reach };
    Object.assign(sun.shadow.camera, frustum).updateProjectionMatrix();
    this.invalidate();
  }

  /** Asks for a frame. */
  invalidate(): void {
    if (this.waiting === undefined) this.frame ??= requestAnimationFrame(() => this.draw());
  }

  /** Puts frames off until `resume`, or for a moment. A frame that is drawn before a path comes only delays the path. */
  wait(): void {
    this.waiting ??= setTimeout(() => this.draw(), MOST_WAIT_MS);
  }

  resume(): void {
    if (this.waiting !== undefined) queueMicrotask(() => this.draw());
  }

  snapshot(): Promise<Blob> {
    // The canvas holds its picture only until the browser has shown it.
    this.draw();
    return new Promise((resolve) => this.canvas.toBlob((blob) => resolve(blob as Blob)));
  }

  dispose(): void {
    this.resizing.disconnect();
    this.orbit.dispose();
    cancelAnimationFrame(this.frame ?? 0);
    clearTimeout(this.waiting);
    this.renderer.dispose();
    // A browser allows few contexts, and this frees all that is on the graphics card.
    this.renderer.forceContextLoss();
  }

  private draw(): void {
    cancelAnimationFrame(this.frame ?? 0);
    clearTimeout(this.waiting);
    this.frame = undefined;
    this.waiting = undefined;
    this.camera.updateMatrixWorld();
    this.beforeDraw?.();
    this.renderer.setClearColor(token("stage"));
    this.renderer.render(this.scene, this.camera);
  }

  private resize(): void {
    const [width, height] = [this.container.clientWidth || 1, this.container.clientHeight || 1];
    this.renderer.setDrawingBufferSize(width, height, Math.min(2, devicePixelRatio));
    this.camera.aspect = width / height;
    this.camera.updateProjectionMatrix();
    // A canvas that was resized is blank, so the next frame would be too late.
    if (this.frame === undefined) this.draw();
  }
}

function cornersOf({ min, max }: Box3): Vector3[] {
  return [min.x, max.x].flatMap((x) => [min.y, max.y].flatMap((y) => [min.z, max.z].map((z) => new Vector3(x, y, z))));
}
