import { clamp } from "../core/numbers.ts";
import type { Box, Point } from "./geometry.ts";

/** Pixels to keep clear at each side of what is fitted. */
export interface Margins {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

const [LEAST_ZOOM, MOST_ZOOM] = [0.2, 2000];

/** Maps a plane to the pixels of a pane. */
export class Camera {
  /** Pixels per unit along each axis. The second is negative where y points up. */
  scale: Point = [1, -1];
  /** By the user, since it was last fitted. */
  moved = false;
  private centre: Point = [0, 0];
  private middle: Point = [0, 0];
  private fittedScale = 1;

  /** With `square`, the box is stretched to fill a square. */
  fit({ min, max }: Box, [width, height]: Point, margins: Margins, { downward = false, square = false } = {}): void {
    const { left, top, right, bottom } = margins;
    const room = [Math.max(1, width - left - right), Math.max(1, height - top - bottom)];
    const longest = Math.max(max[0] - min[0], max[1] - min[1]) || 1;
    const [across, up] = [max[0] - min[0] || longest, max[1] - min[1] || longest];
    const [side, even] = [Math.min(...room), Math.min(room[0] / across, room[1] / up)];
    this.scale = [square ? side / across : even, (square ? side / up : even) * (downward ? 1 : -1)];
    this.fittedScale = this.scale[0];
    this.moved = false;
    this.centre = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2];
    this.middle = [left + room[0] / 2, top + room[1] / 2];
  }

  toPixels([x, y]: Point): Point {
    const { centre, middle, scale } = this;
    return [middle[0] + (x - centre[0]) * scale[0], middle[1] + (y - centre[1]) * scale[1]];
  }

  fromPixels([x, y]: Point): Point {
    const { centre, middle, scale } = this;
    return [centre[0] + (x - middle[0]) / scale[0], centre[1] + (y - middle[1]) / scale[1]];
  }

  pan([dx, dy]: Point): void {
    this.middle = [this.middle[0] + dx, this.middle[1] + dy];
    this.moved = true;
  }

  /** What is under the pixel stays there. */
  zoom(factor: number, pixel: Point): void {
    const now = this.scale[0] / this.fittedScale;
    const allowed = clamp(now * factor, LEAST_ZOOM, MOST_ZOOM) / now;
    [this.centre, this.middle] = [this.fromPixels(pixel), pixel];
    this.scale = [this.scale[0] * allowed, this.scale[1] * allowed];
    this.moved = true;
  }
}
