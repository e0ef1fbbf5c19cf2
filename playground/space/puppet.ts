import type { Figure, LinkShape, Pose } from "cfree";
import { Color, Group, type Material, type Mesh, SRGBColorSpace } from "three";
import { bodyOf } from "./geometry.ts";
import { lit, type Paints } from "./paints.ts";
import { place } from "./poses.ts";

export type Links = readonly (Figure["links"][number] & {
  /** The token of its colour, and how much of what is behind it is hidden. */
  readonly paint?: string;
  readonly opacity?: number;
})[];

/** The pose of each link. One that has none is hidden. */
export type Stance = readonly (Pose | undefined)[];

interface Part {
  readonly surface: Mesh;
  readonly link: string;
  readonly usual: Material;
}

const GHOST_OPACITY = 0.2;
/** Of a file's own colours, so that a white robot stands out from a light page. */
const SHADE = 0.72;

/** One copy of a robot. A ghost is faint, and all in the colour of one token. */
export class Puppet extends Group {
  private readonly frames: Group[];
  private parts: Part[] = [];
  private touching: ReadonlySet<string> = new Set();

  constructor(
    private readonly links: Links,
    private readonly paints: Paints,
    private readonly extent: number,
    private readonly ghost?: string,
  ) {
    super();
    this.frames = links.map(() => new Group());
    this.add(...this.frames);
    this.dress(false);
  }

  /** Shows the shapes that are tested, or else the visuals of those links that have any. */
  dress(tested: boolean): void {
    for (const frame of this.frames) frame.clear();
    this.parts = this.links.flatMap(({ name, shapes, visuals }, index) =>
      (tested || visuals.length === 0 ? shapes : visuals).map((piece) => {
        const usual = this.paintOf(piece, index);
        const surface = place(bodyOf(piece, usual, this.extent), piece);
        surface.castShadow = !usual.transparent;
        this.frames[index].add(surface);
        return { surface, link: name, usual };
      }),
    );
    this.mark(this.touching);
  }

  /** With no poses it is hidden. */
  pose(poses: Stance | undefined): void {
    this.visible = poses !== undefined;
    for (const [index, pose] of poses?.entries() ?? []) {
      this.frames[index].visible = pose !== undefined;
      if (pose) place(this.frames[index], pose);
    }
  }

  /** Turns these links red. */
  mark(touching: ReadonlySet<string>): void {
    this.touching = touching;
    for (const { surface, link, usual } of this.parts)
      surface.material = touching.has(link) ? this.paints.of("bad") : usual;
  }

  private paintOf({ color }: LinkShape, index: number): Material {
    if (this.ghost) return this.paints.of(this.ghost, GHOST_OPACITY);
    const { paint, opacity } = this.links[index];
    if (paint) return this.paints.of(paint, opacity);
    if (color)
      return lit({ color: new Color().setRGB(color[0], color[1], color[2], SRGBColorSpace).multiplyScalar(SHADE) });
    // Neighbours differ, so that the joints can be seen.
    const shaped = this.links.slice(0, index).filter(({ shapes }) => shapes.length > 0).length;
    return this.paints.of(shaped % 2 === 0 ? "robot" : "link");
  }
}
