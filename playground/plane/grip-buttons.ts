import { h } from "../shell/dom.ts";
import type { Editor } from "./editor.ts";
import type { Grip } from "./grips.ts";
import { arrowStep } from "./input.ts";
import type { Pane } from "./pane.ts";

/**
 * Lays an unseen element over each grip, which takes the focus and follows the arrow keys.
 * With `byCells` a key moves it by a whole cell, since less would be rounded away.
 */
export function addGripButtons(pane: Pane, grips: () => Grip[], editor: Editor, byCells = false): void {
  const { camera } = pane;
  const elements: HTMLElement[] = [];
  const nudge = (event: KeyboardEvent, index: number): void => {
    const step = arrowStep(event);
    if (!step) return;
    event.preventDefault();
    const grip = grips()[index];
    const cell = byCells && !grip.pivot ? camera.scale[0] : 0;
    const [x, y] = camera
      .toPixels(grip.point)
      .map((at, i) => at + Math.sign(step[i]) * Math.max(Math.abs(step[i]), cell));
    const drag = editor.dragGrip(grip, grip.point);
    drag.move(camera.fromPixels([x, y]));
    drag.end();
  };
  pane.onPainted = () => {
    for (const [index, { label, point }] of grips().entries()) {
      elements[index] ??= pane.element.appendChild(
        h("div", { className: "grip", tabIndex: 0, role: "button", onkeydown: (event) => nudge(event, index) }),
      );
      const [x, y] = camera.toPixels(point);
      elements[index].ariaLabel = label;
      Object.assign(elements[index].style, { left: `${x}px`, top: `${y}px` });
    }
  };
}
