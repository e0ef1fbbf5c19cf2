import type { Viewport } from "./viewport.ts";

const TURN = Math.PI / 24;
const ZOOM = 0.85;

/** Shift and an arrow orbit, and plus and minus zoom. */
export function steerByKeys({ canvas, orbit }: Viewport): void {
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
