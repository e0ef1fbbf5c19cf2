import { fitButton } from "../shell/controls.ts";
import { h } from "../shell/dom.ts";
import { Brush } from "./brush.ts";
import { Camera } from "./camera.ts";
import type { Point } from "./geometry.ts";

export interface Painter {
  /** Points the camera at all that there is to see. */
  fit(camera: Camera, size: Point): void;
  still(brush: Brush): void;
  moving(brush: Brush): void;
}

/** Two canvases, one over the other, so that a large tree is not drawn again for each frame of a motion. */
export class Pane {
  readonly camera = new Camera();
  readonly canvases = [h("canvas"), h("canvas")];
  readonly element: HTMLElement;
  /** Called when the still canvas has been drawn. */
  onPainted: (() => void) | undefined;
  private readonly observer = new ResizeObserver(() => this.resize());
  private readonly fitButton = fitButton(() => this.fit());
  private stale = new Set<"still" | "moving">();

  constructor(
    label: string,
    private readonly painter: Painter,
  ) {
    this.element = h(
      "div",
      { className: "pane", tabIndex: 0, role: "application", ariaLabel: label },
      ...this.canvases,
      this.fitButton,
    );
    this.fitButton.hidden = true;
    this.observer.observe(this.element);
  }

  get size(): Point {
    return [this.element.clientWidth, this.element.clientHeight];
  }

  fit(): void {
    this.painter.fit(this.camera, this.size);
    this.repaint("still", "moving");
  }

  /** Before the next frame, and once however often it is asked. */
  repaint(...layers: readonly ("still" | "moving")[]): void {
    if (this.stale.size === 0) requestAnimationFrame(() => this.paint());
    for (const layer of layers) this.stale.add(layer);
  }

  dispose(): void {
    this.observer.disconnect();
  }

  /** It paints at once, or one frame would show the old picture stretched. */
  private resize(): void {
    if (!this.camera.moved) this.painter.fit(this.camera, this.size);
    this.stale = new Set(["still", "moving"]);
    this.paint();
  }

  private paint(): void {
    const { size, stale } = this;
    this.stale = new Set();
    if (size.includes(0)) return;
    this.fitButton.hidden = !this.camera.moved;
    for (const layer of stale) {
      const canvas = this.canvases[layer === "still" ? 0 : 1];
      [canvas.width, canvas.height] = size.map((length) => Math.round(length * devicePixelRatio));
      const context = canvas.getContext("2d") as CanvasRenderingContext2D;
      context.scale(devicePixelRatio, devicePixelRatio);
      this.painter[layer](new Brush(context, this.camera, size));
    }
    if (stale.has("still")) this.onPainted?.();
  }
}
