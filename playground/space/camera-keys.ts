import type { Viewport } from "./viewport.ts";

const TURN = Math.PI / 24;
const ZOOM = 0.85;

export const HOW_TO_ORBIT = "Drag to orbit, and scroll or pinch to zoom. Shift with the arrow keys orbits too.";

/** Lets the canvas take the focus, under a label. Shift and an arrow then orbit, and plus and minus zoom. */
export function steerByKeys({ canvas, orbit }: Viewport, ariaLabel: string): void {
  Object.assign(canvas, { tabIndex: 0, role: "application", ariaLabel });
  const moves = new Map([
    ["Shift+ArrowLeft", () => orbit.rotateLeft(TURN)],
    ["Shift+ArrowRight", () => orbit.rotateLeft(-TURN)],
    ["Shift+ArrowUp", () => orbit.rotateUp(TURN)],
    ["Shift+ArrowDown", () => orbit.rotateUp(-TURN)],
    ["+", () => orbit.dollyIn(ZOOM)],
    ["=", () => orbit.dollyIn(ZOOM)],
    ["-", () => orbit.dollyOut(ZOOM)],
  ]);
  canvas.addEventListener("keydown", (event) => {
    const move = moves.get(event.key) ?? (event.shiftKey && moves.get(`Shift+${event.key}`));
    if (!move || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    move();
  });
}
