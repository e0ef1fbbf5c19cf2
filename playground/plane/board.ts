import "./plane.css";
import type { PlaneResult, PlaneScene } from "cfree/draw";
import { h } from "../shell/dom.ts";
import type { Point } from "./geometry.ts";
import type { Tool } from "./input.ts";
import { reach, type State } from "./kinematics.ts";
import { limitsOf, paintCSpace, paintCSpaceInstant } from "./paint-c-space.ts";
import { paintWorkspace, paintWorkspaceInstant } from "./paint-workspace.ts";
import { readPalette } from "./palette.ts";
import { Pane } from "./pane.ts";
import type { Instant, Picture } from "./picture.ts";

/** The tools lie over the top, and a scale at the bottom. */
const AROUND_WORKSPACE = { left: 24, top: 60, right: 24, bottom: 32 };
const AROUND_C_SPACE = { left: 64, top: 32, right: 24, bottom: 32 };

/** Shows a problem in the plane from plain data: its workspace, and for a two-joint arm its configuration space. */
export class Board {
  readonly element: HTMLElement;
  readonly workspace: Pane;
  readonly cSpace: Pane | undefined;
  picture: Picture;
  readonly instant: Instant = { time: 0 };

  constructor(scene: PlaneScene) {
    this.picture = { scene, found: undefined, uncovered: 1, palette: readPalette() };
    this.workspace = new Pane("Workspace", {
      fit: (camera, size) => camera.fit(this.picture.scene.extent, size, AROUND_WORKSPACE, scene),
      still: (brush) => paintWorkspace(brush, this.picture),
      moving: (brush) => paintWorkspaceInstant(brush, this.picture, this.instant),
    });
    this.cSpace =
      scene.cObstacles &&
      new Pane("Configuration space", {
        fit: (camera, size) => camera.fit(limitsOf(scene), size, AROUND_C_SPACE, { square: true }),
        still: (brush) => paintCSpace(brush, this.picture),
        moving: (brush) => paintCSpaceInstant(brush, this.picture, this.instant),
      });
    this.element = h("div", { className: "board" }, ...this.panes.map(({ element }) => element));
  }

  get panes(): Pane[] {
    return this.cSpace ? [this.workspace, this.cSpace] : [this.workspace];
  }

  show(changes: { scene?: PlaneScene; found?: PlaneResult | undefined; uncovered?: number }): void {
    this.picture = { ...this.picture, ...changes, palette: readPalette() };
    for (const pane of this.panes) pane.repaint("still", "moving");
  }

  mark(changes: Partial<Instant>): void {
    Object.assign(this.instant, changes);
    for (const pane of this.panes) pane.repaint("moving");
  }

  /** Links the panes: the pointer in either picks out a state, which both show. */
  probeIn(pane: Pane): Required<Pick<Tool, "hover">> {
    return {
      hover: (place) => {
        if (this.cSpace) this.mark({ probe: place && this.stateAt(pane, place) });
        return undefined;
      },
    };
  }

  /** What is on show, as a PNG. */
  snapshot(): Promise<Blob> {
    const whole = this.element.getBoundingClientRect();
    const canvas = new OffscreenCanvas(whole.width * devicePixelRatio, whole.height * devicePixelRatio);
    const context = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
    context.fillStyle = this.picture.palette.stage;
    context.fillRect(0, 0, canvas.width, canvas.height);
    for (const layer of this.panes.flatMap(({ canvases }) => canvases)) {
      const { left, top } = layer.getBoundingClientRect();
      context.drawImage(layer, (left - whole.left) * devicePixelRatio, (top - whole.top) * devicePixelRatio);
    }
    return canvas.convertToBlob();
  }

  dispose(): void {
    for (const pane of this.panes) pane.dispose();
  }

  private stateAt(pane: Pane, place: Point): State | undefined {
    const { scene } = this.picture;
    const { robot, start = [0, 0] } = scene;
    if (pane === this.workspace) return reach(robot, this.instant.probe ?? start, robot.pens[0], place, [0, 1]);
    const { min, max } = limitsOf(scene);
    return place.every((value, i) => value >= min[i] && value <= max[i]) ? place : undefined;
  }
}
