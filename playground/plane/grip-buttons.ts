import { h } from "../shell/dom.ts";
import type { Board } from "./board.ts";
import type { Editor } from "./editor.ts";
import { gripsOf } from "./grips.ts";
import { arrowStep } from "./input.ts";

/** Lays an unseen element over each grip, which takes the focus and follows the arrow keys. */
export function addGripButtons(board: Board, editor: Editor): void {
  const pane = board.workspace;
  const { camera } = pane;
  const elements: HTMLElement[] = [];
  const nudge = (event: KeyboardEvent, index: number): void => {
    const step = arrowStep(event);
    if (!step) return;
    event.preventDefault();
    const grip = gripsOf(board.picture, camera)[index];
    // Less than a cell would be rounded away.
    const cell = board.picture.scene.downward && !grip.pivot ? camera.scale[0] : 0;
    const [x, y] = camera
      .toPixels(grip.point)
      .map((at, i) => at + Math.sign(step[i]) * Math.max(Math.abs(step[i]), cell));
    const drag = editor.dragGrip(grip, grip.point);
    drag.move(camera.fromPixels([x, y]));
    drag.end();
  };
  pane.onPainted = () => {
    for (const [index, { label, point }] of gripsOf(board.picture, camera).entries()) {
      elements[index] ??= pane.element.appendChild(
        h("div", { className: "grip", tabIndex: 0, role: "button", onkeydown: (event) => nudge(event, index) }),
      );
      const [x, y] = camera.toPixels(point);
      elements[index].ariaLabel = label;
      Object.assign(elements[index].style, { left: `${x}px`, top: `${y}px` });
    }
  };
}
