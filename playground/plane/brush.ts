import type { PlaneScene } from "cfree/draw";
import type { Camera } from "./camera.ts";
import { IN_PLACE, type Line, type Outline, type Placement, type Point, placed } from "./geometry.ts";

type Cells = NonNullable<PlaneScene["map"]>;
type Colours = readonly (readonly number[])[];

export interface Stroke {
  readonly width?: number;
  readonly opacity?: number;
  readonly dash?: number[];
}

const FONT = "system-ui, sans-serif";
/** In pixels. A rod with no thickness, or a point, must still show. */
const [LEAST_ROD, LEAST_DISC] = [3, 7];
/** A canvas slows down on one path with very many crossings. */
const LINES_PER_PATH = 200;
/** A map may have millions of cells, and is drawn again with each move of the camera. */
const images = new WeakMap<Uint8Array, { readonly key: string; readonly image: OffscreenCanvas }>();

/** Draws on a canvas in a camera's plane. It maps each point itself, since a canvas has only single precision. */
export class Brush {
  constructor(
    private readonly context: CanvasRenderingContext2D,
    readonly camera: Camera,
    readonly size: Point,
  ) {
    Object.assign(context, { lineCap: "round", lineJoin: "round", textBaseline: "middle" });
  }

  stroke(lines: readonly Line[], colour: string, { width = 1, opacity = 1, dash = [] }: Stroke = {}): void {
    const { context } = this;
    Object.assign(context, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity });
    context.setLineDash(dash);
    for (let first = 0; first < lines.length; first += LINES_PER_PATH)
      context.stroke(this.pathOf(lines.slice(first, first + LINES_PER_PATH)));
    context.setLineDash([]);
  }

  fill(rings: readonly Line[], colour: string, opacity = 1, rule: CanvasFillRule = "evenodd"): void {
    Object.assign(this.context, { fillStyle: colour, globalAlpha: opacity });
    this.context.fill(this.pathOf(rings, true), rule);
  }

  /** Outlines with one line around their union: all are drawn a little too large, and then again on top. */
  solid(outlines: readonly Outline[], fill: string, edge: string, at: Placement = IN_PLACE): void {
    const { context } = this;
    const paths = outlines.map(({ rings }) =>
      this.pathOf(
        rings.map((ring) => ring.map((point) => placed(at, point))),
        true,
      ),
    );
    const coat = (colour: string, more: number): void => {
      Object.assign(context, { fillStyle: colour, strokeStyle: colour, globalAlpha: 1 });
      for (const [i, { rings, radius, holed }] of outlines.entries()) {
        const least = [0, LEAST_DISC, LEAST_ROD][rings[0]?.length] ?? 1.1;
        context.lineWidth = Math.max(2 * radius * this.camera.scale[0], least) + more;
        context.fill(paths[i], holed ? "evenodd" : "nonzero");
        context.stroke(paths[i]);
      }
    };
    coat(edge, 1);
    coat(fill, -1);
  }

  /** `radius` is in pixels. */
  dot(point: Point, radius: number, fill: string, edge = fill, lineWidth = 1.5): void {
    const { context } = this;
    Object.assign(context, { fillStyle: fill, strokeStyle: edge, lineWidth, globalAlpha: 1 });
    context.beginPath();
    context.arc(...this.camera.toPixels(point), radius, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }

  /** `offset` is in pixels. */
  text(words: string, point: Point, offset: Point, colour: string, align: CanvasTextAlign, font = "12px"): void {
    const [x, y] = this.camera.toPixels(point);
    const style = { fillStyle: colour, textAlign: align, font: `${font} ${FONT}`, globalAlpha: 1 };
    Object.assign(this.context, style).fillText(words, x + offset[0], y + offset[1]);
  }

  /** In pixels, of words in the usual font. */
  widthOf(words: string): number {
    return Object.assign(this.context, { font: `12px ${FONT}` }).measureText(words).width;
  }

  /** A ground for one line of text, from `left` to `right` pixels beside a point. */
  plate(point: Point, [left, right]: Point, colour: string): void {
    const { context } = this;
    const [x, y] = this.camera.toPixels(point);
    Object.assign(context, { fillStyle: colour, globalAlpha: 0.9 }).beginPath();
    context.roundRect(x + left, y - 9, right - left, 18, 5);
    context.fill();
  }

  /** `palette` holds red, green, blue and opacity for each index. */
  cells(cells: Cells, palette: Colours): void {
    const { context, camera } = this;
    const { origin, resolution, yaw } = cells;
    context.save();
    context.translate(...camera.toPixels([origin[0], origin[1]]));
    context.scale(resolution * camera.scale[0], resolution * camera.scale[1]);
    context.rotate(yaw);
    Object.assign(context, { imageSmoothingEnabled: resolution * camera.scale[0] < 1, globalAlpha: 1 });
    context.drawImage(imageOf(cells, palette), 0, 0);
    context.restore();
  }

  /** Nothing that `draw` draws shows outside the ring. */
  within(ring: Line, draw: () => void): void {
    this.context.save();
    this.context.clip(this.pathOf([ring], true));
    draw();
    this.context.restore();
  }

  private pathOf(lines: readonly Line[], closed = false): Path2D {
    const path = new Path2D();
    for (const line of lines) {
      for (const [i, point] of line.entries()) path[i === 0 ? "moveTo" : "lineTo"](...this.camera.toPixels(point));
      // A stroke of no length would not show.
      if (line.length === 1) path.lineTo(this.camera.toPixels(line[0])[0] + 0.01, this.camera.toPixels(line[0])[1]);
      else if (closed && line.length > 2) path.closePath();
    }
    return path;
  }
}

function imageOf({ width, height, indices }: Cells, palette: Colours): OffscreenCanvas {
  const key = String(palette);
  const last = images.get(indices);
  if (last?.key === key) return last.image;
  const words = new Uint32Array(Uint8ClampedArray.from(palette.flat()).buffer);
  const data = new ImageData(width, height);
  const pixels = new Uint32Array(data.data.buffer);
  for (let i = 0; i < indices.length; i++) pixels[i] = words[indices[i]];
  const image = new OffscreenCanvas(width, height);
  image.getContext("2d")?.putImageData(data, 0, 0);
  images.set(indices, { key, image });
  return image;
}
