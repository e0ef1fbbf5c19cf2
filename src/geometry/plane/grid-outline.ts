import type { FreeSpace } from "../free-space.ts";
import { BLOCKED, type Grid } from "../grid/grid.ts";
import type { Vec2 } from "../polygon.ts";

/** East, north, west and south. */
const STEP_X = [1, 0, -1, 0];
const STEP_Y = [0, 1, 0, -1];

/** The outline of a flat grid's free cells. Cells that share only a corner are not joined. */
export function traceGrid(grid: Grid): FreeSpace {
  const { width, height, cells } = grid;
  const isFree = (x: number, y: number): boolean =>
    x >= 0 && x < width && y >= 0 && y < height && (cells[y * width + x] & BLOCKED) === 0;
  /** The cells whose lower sides are on a ring already. Every ring has such a side. */
  const traced = new Uint8Array(width * height);

  /** Walks with a free cell on the left and a blocked one on the right. */
  const ringFrom = (startX: number, startY: number): Vec2[] => {
    const ring: Vec2[] = [];
    let [x, y, heading] = [startX, startY, 0];
    do {
      if (heading === 0) traced[y * width + x] = 1;
      const dx = STEP_X[heading];
      const dy = STEP_Y[heading];
      const turnsLeft = !isFree(x + dx, y + dy);
      if (turnsLeft || isFree(x + dx + dy, y + dy - dx)) {
        const corner = grid.fromLattice([x + (1 + dx + dy) / 2, y + (1 + dy - dx) / 2]);
        ring.push([corner[0], corner[1]]);
        heading = (heading + (turnsLeft ? 1 : 3)) & 3;
        if (turnsLeft) continue;
        x += dy;
        y -= dx;
      }
      x += dx;
      y += dy;
    } while (x !== startX || y !== startY || heading !== 0);
    return ring;
  };

  const rings: Vec2[][] = [];
  for (let at = 0; at < cells.length; at++) {
    if (cells[at] & BLOCKED || (at >= width && !(cells[at - width] & BLOCKED)) || traced[at]) continue;
    rings.push(ringFrom(at % width, Math.floor(at / width)));
  }
  return { rings };
}
