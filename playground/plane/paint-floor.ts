// The ruled floor of the workspace, and the scale and the legend at its foot.
import { roundStep } from "../core/numbers.ts";
import { brief } from "../shell/format.ts";
import type { Brush } from "./brush.ts";
import type { Line, Point } from "./geometry.ts";
import { mixed } from "./palette.ts";
import { type Picture, ringOf } from "./picture.ts";

/** Pixels between the lines of the floor, at the least. */
const RULING = 44;

export function paintFloor(brush: Brush, { scene, palette }: Picture): void {
  const { camera, size } = brush;
  const [a, b] = [camera.fromPixels([0, 0]), camera.fromPixels(size)];
  const floor = ringOf(scene.bounds ?? { min: a, max: b });
  brush.fill([floor], palette.floor);
  const step = stepOf(brush);
  const marks = (axis: number): number[] => {
    const first = Math.ceil(Math.min(a[axis], b[axis]) / step);
    return Array.from({ length: Math.abs(b[axis] - a[axis]) / step + 1 }, (_, i) => (first + i) * step);
  };
  const lines = [
    ...marks(0).map((x) => [a, b].map(([, y]) => [x, y] as const)),
    ...marks(1).map((y) => [a, b].map(([x]) => [x, y] as const)),
  ];
  if (!scene.map) brush.within(floor, () => brush.stroke(lines, palette.grid, { opacity: 0.45 }));
  if (scene.bounds) brush.stroke([floor], palette.grid, { width: 1.5 });
}

export function paintScale(brush: Brush, { scene, palette }: Picture): void {
  const step = stepOf(brush);
  const [x, y] = brush.camera.fromPixels([14, brush.size[1] - 12]);
  const bar: Line = [
    [x, y],
    [x + step, y],
  ];
  const words = `${brief(step)} ${scene.downward ? `cell${step === 1 ? "" : "s"}` : "m"}`;
  brush.plate(bar[0], [-6, step * brush.camera.scale[0] + brush.widthOf(words) + 12], palette.stage);
  brush.stroke([bar], palette.quiet, { width: 2 });
  brush.text(words, bar[1], [6, 0], palette.quiet, "left");
}

/** What the shading stands for, where there is room beside the scale. */
export function paintLegend(brush: Brush, { found, palette }: Picture): void {
  if (!found?.field) return;
  const { camera, size } = brush;
  const words = `${found.field.name}: low`;
  const [before, after] = [brush.widthOf(words) + 6, brush.widthOf("high") + 6];
  const left = size[0] - 14 - after - RULING;
  if (left - before < 5 * RULING) return;
  const at = (share: number): Point => camera.fromPixels([left + share * RULING, size[1] - 12]);
  brush.plate(at(0), [-before - 6, RULING + after + 6], palette.stage);
  for (const [i, colour] of palette.ramp.entries()) {
    const piece = [i + 0.3, i + 0.7].map((share) => at(share / palette.ramp.length));
    brush.stroke([piece], mixed(palette.floor, colour, 0.55), { width: 7 });
  }
  brush.text(words, at(0), [-6, 0], palette.quiet, "right");
  brush.text("high", at(1), [6, 0], palette.quiet, "left");
}

/** A round length. */
function stepOf({ camera }: Brush): number {
  return roundStep(RULING / camera.scale[0]);
}
