import { inCells, squaredClearances } from "../../geometry/grid/distance-transform.ts";
import { oncePer } from "../../structures/once-per.ts";
import { Recent } from "../../structures/recent.ts";
import type { Lattice } from "./lattice.ts";

/** What a unit of length costs at each node. A move costs its length times the mean of its two ends. */
export interface Terrain {
  /** Absent where all are 1. */
  readonly rates: Float32Array | undefined;
  /** No open node has a lower rate. */
  readonly least: number;
}

const LEVEL: Terrain = { rates: undefined, least: 1 };

const known = oncePer((_: Lattice) => new Recent<string, Terrain>(2));

/** The grid's own costs, and an extra that falls as a square from `wallCost` at contact to 0 at a gap of `range` cells. */
export function terrainOf(lattice: Lattice, wallCost: number, range: number): Terrain {
  const { grid, open, reach } = lattice;
  if (!grid.costs && wallCost === 0) return LEVEL;
  return known(lattice).get(`${wallCost} ${range}`, () => {
    const rates = new Float32Array(open.length);
    const squares = wallCost > 0 ? squaredClearances(grid) : undefined;
    let least = Infinity;
    lattice.eachRow((first, node) => {
      for (let x = 0; x < grid.width; x++) {
        const nearness = squares ? Math.max(0, 1 - (inCells(squares[first + x]) - reach) / range) : 0;
        rates[node + x] = (grid.costs?.[first + x] ?? 1) + wallCost * nearness * nearness;
        if (open[node + x]) least = Math.min(least, rates[node + x]);
      }
    });
    return { rates, least };
  });
}
