import type { Obstacle, World } from "cfree";
import {
  Box3,
  BufferGeometry,
  EdgesGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  type Material,
  Mesh,
  PlaneGeometry,
  ShadowMaterial,
  Vector3,
} from "three";
import { roundStep } from "../core/numbers.ts";
import { bodyOf, cellsOf, WALL_HEIGHT } from "./geometry.ts";
import type { Paints } from "./paints.ts";
import { matrixOf, place } from "./poses.ts";

/** What is drawn of a world. */
export type Setting = Pick<World, "obstacles"> & Partial<Pick<World, "bounds" | "grid">>;

/** An obstacle with a side longer than this share of the scene could hide the robot, so it is translucent. */
const LARGE = 0.3;
const MOST_OUTLINED = 3000;

/** The obstacles, and the ground under them. */
export class Scenery extends Group {
  /** One for each obstacle. */
  readonly surfaces: Mesh[];
  private readonly usual: Material[];

  /** `extent` is about the size of the scene. */
  constructor(
    private readonly setting: Setting,
    private readonly paints: Paints,
    private readonly extent: number,
  ) {
    super();
    const outline = paints.follow("obstacle-edge", new LineBasicMaterial({ transparent: true, opacity: 0.55 }));
    this.surfaces = setting.obstacles.map((obstacle) => this.raise(obstacle, outline));
    this.usual = this.surfaces.map(({ material }) => material as Material);
    for (const surface of this.surfaces) this.add(surface);
    if (setting.grid) this.add(cellsOf(setting.grid, paints.of("obstacle"), WALL_HEIGHT * extent));
  }

  isLarge(index: number): boolean {
    return this.usual[index].transparent;
  }

  /** The same obstacles, in new poses. */
  move(obstacles: readonly Obstacle[]): void {
    for (const [index, obstacle] of obstacles.entries()) place(this.surfaces[index], obstacle);
  }

  /** Paints each obstacle in the colour of a token, or with none as usual. */
  tint(tokenOf: (index: number) => string | undefined): void {
    for (const [index, surface] of this.surfaces.entries()) {
      const [name, usual] = [tokenOf(index), this.usual[index]];
      surface.material = name ? this.paints.of(name, usual.opacity) : usual;
    }
  }

  /** A ruled floor that takes shadows: the world's own, or else one under the box. */
  layGround(box: Box3): void {
    const floor = this.setting.obstacles.find(isFloor);
    const [centre, size] = [box.getCenter(new Vector3()), box.getSize(new Vector3())];
    const step = roundStep(Math.max(size.x, size.y, size.z / 2) / 10);
    const [across, along] = [size.x, size.y].map((side) => Math.ceil(Math.max(side, size.z) / 2 / step) + 2);
    const ends: Vector3[] = [];
    for (let i = -across; i <= across; i++) ends.push(new Vector3(i, -along), new Vector3(i, along));
    for (let i = -along; i <= along; i++) ends.push(new Vector3(-across, i), new Vector3(across, i));
    const rules = this.paints.follow("grid", new LineBasicMaterial());
    const shade = new ShadowMaterial({ opacity: 0.16, depthWrite: false, polygonOffset: true, polygonOffsetFactor: 1 });
    const sheet = new Mesh(new PlaneGeometry(2 * across, 2 * along), shade);
    sheet.receiveShadow = true;
    const ground = new Group().add(sheet, new LineSegments(new BufferGeometry().setFromPoints(ends), rules));
    ground.scale.setScalar(step);
    ground.position.copy(centre).divideScalar(step).round().multiplyScalar(step);
    ground.position.z = floor?.position[2] ?? box.min.z;
    this.add(ground);
  }

  private raise(obstacle: Obstacle, outline: Material): Mesh {
    const { shape, planar } = obstacle;
    const { paints, extent } = this;
    const surface = bodyOf(obstacle, paints.of("obstacle"), extent);
    const isScatter = shape.type === "cloud" || shape.type === "voxels";
    const size = new Box3().setFromObject(surface).getSize(new Vector3());
    const large = !isScatter && !planar && Math.max(...size) > LARGE * extent;
    if (large) surface.material = paints.of("glass", 0.15);
    surface.castShadow = !large;
    surface.visible = !isFloor(obstacle);
    if (!isScatter && surface.geometry.attributes.position.count < 3 * MOST_OUTLINED)
      surface.add(new LineSegments(new EdgesGeometry(surface.geometry, 35), outline));
    return place(surface, obstacle);
  }
}

/** A half-space whose free side is up. */
function isFloor(obstacle: Obstacle): boolean {
  return obstacle.shape.type === "half-space" && matrixOf(obstacle).elements[10] > 0.9999;
}
