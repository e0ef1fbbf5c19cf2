import {
  type BufferGeometry,
  type Camera,
  ConeGeometry,
  CylinderGeometry,
  Group,
  Mesh,
  MeshBasicMaterial,
  Quaternion,
  TorusGeometry,
  Vector3,
} from "three";
import type { Paints } from "./paints.ts";

/** What a part of the gizmo does: it slides along an axis of the world, or turns about one. */
export interface Grip {
  readonly axis: Vector3;
  readonly turns: boolean;
}

/** Its length, as a share of its distance from the eye. */
const SIZE = 0.055;
/** Red, green and blue, for x, y and z. */
const COLORS = ["bad", "good", "accent"];

/** Three arrows or three rings, of one size on the screen, in front of all else. */
export class Gizmo extends Group {
  /** Unseen, and thicker than what is drawn, so that they are easy to hit. */
  private readonly grips = new Map<Mesh, Grip>();
  private readonly arrows = new Group();
  private readonly rings = new Group();

  constructor(paints: Paints) {
    super();
    for (const [index, color] of COLORS.entries()) {
      const axis = new Vector3().setComponent(index, 1);
      const material = paints.follow(color, new MeshBasicMaterial({ depthTest: false, transparent: true }));
      const part = (geometry: BufferGeometry, parent: Group): Mesh => {
        const mesh = new Mesh(geometry, material);
        mesh.quaternion.copy(new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), axis));
        mesh.renderOrder = 2;
        parent.add(mesh);
        return mesh;
      };
      const shaft = (radius: number): BufferGeometry => new CylinderGeometry(radius, radius, 0.7).translate(0, 0.62, 0);
      const ring = (radius: number): BufferGeometry => new TorusGeometry(0.8, radius, 8, 64).rotateX(Math.PI / 2);
      part(shaft(0.016), this.arrows);
      part(new ConeGeometry(0.07, 0.2).translate(0, 1, 0), this.arrows);
      part(ring(0.018), this.rings);
      this.grips.set(part(shaft(0.13).translate(0, 0.12, 0), this.arrows), { axis, turns: false });
      this.grips.set(part(ring(0.1), this.rings), { axis, turns: true });
    }
    for (const mesh of this.grips.keys()) mesh.visible = false;
    this.add(this.arrows, this.rings);
    this.setTurning(false);
  }

  setTurning(turning: boolean): void {
    [this.arrows.visible, this.rings.visible] = [!turning, turning];
  }

  /** The parts that can now be gripped. */
  get active(): Map<Mesh, Grip> {
    return new Map([...this.grips].filter(([mesh]) => this.visible && mesh.parent?.visible));
  }

  fit(camera: Camera): void {
    this.scale.setScalar(screenSize(this.position, camera));
  }
}

/** The length at a place that looks as long as the gizmo's arrows. */
export function screenSize(position: Vector3, camera: Camera): number {
  return SIZE * position.distanceTo(camera.position);
}
