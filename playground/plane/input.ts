import { clamp, distance } from "../core/numbers.ts";
import { h } from "../shell/dom.ts";
import { minus, type Point } from "./geometry.ts";
import type { Pane } from "./pane.ts";

/** From a press to its release. */
export interface Drag {
  move(place: Point): void;
  end(): void;
}

/** What a press does, at places of the pane's plane. `slack` is how far from a thing it may be, in pixels. */
export interface Tool {
  /** Gives nothing if there is nothing to do here, and "done" if the press was all. */
  press(place: Point, slack: number): Drag | "done" | undefined;
  /** With no place when the pointer leaves. Gives the CSS cursor. */
  hover?(place: Point | undefined, slack: number): string | undefined;
  cancel?(): void;
}

const SLACK = { fine: 11, touch: 22 };
const KEYS = "Arrows move the crosshair. Space presses and releases it. + and − zoom, and 0 fits.";
const ZOOM_PER_KEY = 1.3;
const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** In pixels. Nothing for a key that is no arrow. */
export function arrowStep({ key, shiftKey }: KeyboardEvent): Point | undefined {
  const length = shiftKey ? 1 : 10;
  return ARROWS[key] && [length * ARROWS[key][0], length * ARROWS[key][1]];
}

/** Hands the mouse, touches and keys to a tool. What it leaves pans and zooms. */
export function listen(pane: Pane, tool: () => Tool | undefined): void {
  followPointers(pane, tool);
  followKeys(pane, tool);
}

function followPointers(pane: Pane, tool: () => Tool | undefined): void {
  const { element, camera } = pane;
  const pressed = new Map<number, Point>();
  let drag: Drag | "done" | undefined;
  const pixelOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const endDrag = (): void => {
    if (drag !== "done") drag?.end();
    drag = undefined;
  };
  element.onpointerdown = (event) => {
    if (event.button > 1 || event.target instanceof HTMLButtonElement) return;
    element.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixelOf(event));
    endDrag();
    if (pressed.size === 1 && event.button === 0)
      drag = tool()?.press(camera.fromPixels(pixelOf(event)), SLACK[event.pointerType === "touch" ? "touch" : "fine"]);
  };
  element.onpointermove = (event) => {
    const [before, now] = [pressed.get(event.pointerId), pixelOf(event)];
    if (!before || drag === "done") element.style.cursor = tool()?.hover?.(camera.fromPixels(now), SLACK.fine) ?? "";
    else if (drag) drag.move(camera.fromPixels(now));
    else {
      // Of two fingers, the one that did not move keeps its place.
      const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
      if (other) camera.zoom(distance(now, other) / (distance(before, other) || 1), other);
      else camera.pan(minus(now, before));
      pane.repaint("still", "moving");
    }
    if (before) pressed.set(event.pointerId, now);
  };
  element.onpointerup = element.onpointercancel = ({ pointerId }) => {
    pressed.delete(pointerId);
    endDrag();
  };
  element.onpointerleave = () => tool()?.hover?.(undefined, 0);
  element.onwheel = (event) => {
    event.preventDefault();
    camera.zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.0015 : 0.05)), pixelOf(event));
    pane.repaint("still", "moving");
  };
}

/** The arrows move a crosshair, and Space presses and releases it, so every tool works with no mouse. */
function followKeys(pane: Pane, tool: () => Tool | undefined): void {
  const { element, camera } = pane;
  const crosshair = element.appendChild(h("div", { className: "crosshair" }));
  element.append(h("p", { className: "keys" }, KEYS));
  element.ariaDescription = KEYS;
  let pixel: Point | undefined;
  let drag: Drag | undefined;
  const release = (): void => {
    drag?.end();
    drag = undefined;
    crosshair.classList.remove("pressed");
  };
  const press = (place: Point): void => {
    const begun = tool()?.press(place, SLACK.fine);
    drag = begun === "done" ? undefined : begun;
    crosshair.classList.toggle("pressed", drag !== undefined);
  };
  const move = (from: Point, step: Point): Point => {
    const [x, y] = pane.size.map((length, i) => clamp(from[i] + step[i], 0, length));
    // At a border the view moves instead.
    if (x === from[0] && y === from[1]) camera.pan([-step[0], -step[1]]);
    if (drag) drag.move(camera.fromPixels([x, y]));
    else tool()?.hover?.(camera.fromPixels([x, y]), SLACK.fine);
    return [x, y];
  };
  element.onblur = release;
  element.onkeydown = (event) => {
    if (event.target !== element || event.ctrlKey || event.metaKey || event.altKey) return;
    const [{ key }, step] = [event, arrowStep(event)];
    pixel ??= [pane.size[0] / 2, pane.size[1] / 2];
    if (step) pixel = move(pixel, step);
    else if ((key === " " || key === "Enter") && !drag) press(camera.fromPixels(pixel));
    else if (key === " " || key === "Enter") release();
    else if (key === "Escape") {
      release();
      tool()?.cancel?.();
    } else if (["+", "=", "-"].includes(key)) camera.zoom(key === "-" ? 1 / ZOOM_PER_KEY : ZOOM_PER_KEY, pixel);
    else if (key === "0") pane.fit();
    else return;
    event.preventDefault();
    Object.assign(crosshair.style, { left: `${pixel[0]}px`, top: `${pixel[1]}px` });
    pane.repaint("still", "moving");
  };
}
