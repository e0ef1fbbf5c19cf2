import { type Line, type Plane, steepness, yOn, zOn } from "./flats.ts";
import type { Seam, Sheet } from "./top-view.ts";

/** A free trapezoid in a plane of constant x. South is towards lesser y. */
export interface Pane {
  readonly south: Line;
  north: Line;
  readonly floor: Plane;
  readonly ceiling: Plane;
  /** The panes that end where this one begins, at whatever height. */
  readonly southward: readonly Pane[];
}

interface Layer {
  readonly sheet: Sheet;
  /** Faces that look up, less those that look down. */
  count: number;
  z: number;
}

/**
 * The trapezoidal decomposition of the free space at one x, by a line that sweeps along y. Between two seams the faces
 * keep their order, so one vertical line tells which gaps between them are free. Sorts `seams`, which all span `x`.
 */
export function sectionAt(x: number, seams: Seam[], windings: Int32Array, tolerance: number): Pane[] {
  seams.sort((a, b) => yOn(a.line, x) - yOn(b.line, x));
  const panes: Pane[] = [];
  const layers: Layer[] = [];
  let open: Pane[] = [];
  for (let i = 0; i + 1 < seams.length; i++) {
    pass(seams[i], layers);
    const south = seams[i].line;
    const north = seams[i + 1].line;
    const from = yOn(south, x);
    const to = yOn(north, x);
    if (to - from <= tolerance * Math.min(steepness(south), steepness(north))) continue;
    stack(layers, x, (from + to) / 2);

    const next: Pane[] = [];
    const ended: Pane[] = [];
    // The first solid is the bounds, so it is the outside of that one which blocks.
    for (let k = 0, blockers = 1; k < layers.length; k++) {
      const { sheet, count, z } = layers[k];
      const change = Number(windings[sheet.solid] + count !== 0) - Number(windings[sheet.solid] !== 0);
      windings[sheet.solid] += count;
      blockers += sheet.solid === 0 ? -change : change;
      if (blockers > 0 || k + 1 === layers.length) continue;
      const floor = sheet.plane;
      const ceiling = layers[k + 1].sheet.plane;
      if (layers[k + 1].z - z <= tolerance * Math.min(steepness(floor), steepness(ceiling))) continue;
      let pane = open.find((before) => before.floor === floor && before.ceiling === ceiling);
      if (!pane) {
        pane = { south, north, floor, ceiling, southward: ended };
        panes.push(pane);
      }
      pane.north = north;
      next.push(pane);
    }
    for (const { sheet } of layers) windings[sheet.solid] = 0;
    for (const pane of open) if (!next.includes(pane)) ended.push(pane);
    open = next;
  }
  return panes;
}

function pass({ sheet, step }: Seam, layers: Layer[]): void {
  if (step === 0) return;
  const at = layers.findIndex((layer) => layer.sheet === sheet);
  if (at < 0) layers.push({ sheet, count: step, z: 0 });
  else if (layers[at].count + step === 0) layers.splice(at, 1);
  else layers[at].count += step;
}

/** From the bottom up. They are nearly in order already. */
function stack(layers: Layer[], x: number, y: number): void {
  for (let i = 0; i < layers.length; i++) {
    const layer = layers[i];
    layer.z = zOn(layer.sheet.plane, x, y);
    let at = i;
    for (; at > 0 && layers[at - 1].z > layer.z; at--) layers[at] = layers[at - 1];
    layers[at] = layer;
  }
}
