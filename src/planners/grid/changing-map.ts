import { BLOCKED, type Grid } from "../../geometry/grid/grid.ts";
import { isClear } from "../../geometry/grid/segments.ts";
import type { Search, SearchContext } from "../../planning/search.ts";
import { DStarLite } from "./dstar-lite.ts";
import { Lattice } from "./lattice.ts";
import type { Moves } from "./moves.ts";
import { type MOVE_OPTIONS, movesFor, type ValuesOf } from "./options.ts";
import { type CellProblem, type CellRoute, withCost } from "./search.ts";
import { terrainOf } from "./terrain.ts";

/** A copy of a flat grid whose cells change, with a D* Lite search that is kept up to date. */
export class ChangingMap {
  readonly lattice: Lattice;
  private readonly moves: Moves;
  private readonly terrain: { rates: Float32Array | undefined; least: number };
  private last: { readonly goals: string; readonly search: DStarLite } | undefined = undefined;
  /** The nodes whose moves may have changed since the last search. */
  private readonly stale = new Set<number>();

  constructor(grid: Grid, reach: number, options: ValuesOf<typeof MOVE_OPTIONS>) {
    this.lattice = new Lattice(grid.copy(), reach);
    this.moves = movesFor(this.lattice, options);
    const { rates } = terrainOf(this.lattice, 0, 0);
    // A cell that is closed now may open later, so its cost counts too.
    this.terrain = { rates, least: grid.costs?.reduce((least, cost) => Math.min(least, cost)) ?? 1 };
  }

  /** A cost of Infinity blocks the cell. */
  set(x: number, y: number, cost: number): void {
    const { lattice, terrain } = this;
    const { cells, width } = lattice.grid;
    const node = lattice.nodeOf(x, y);
    const blocked = cost === Infinity;
    const changes = blocked !== Boolean(cells[y * width + x] & BLOCKED);
    cells[y * width + x] = blocked ? BLOCKED : 0;
    if (changes) this.refit(x, y, blocked);
    if (blocked || cost === (terrain.rates?.[node] ?? 1)) return;
    terrain.rates ??= new Float32Array(lattice.open.length).fill(1);
    terrain.rates[node] = cost;
    this.touch(node);
    // The estimates would be too high from now on.
    if (cost < terrain.least) [terrain.least, this.last] = [cost, undefined];
  }

  search({ start, goals }: CellProblem, context: SearchContext): Search<CellRoute> {
    const { moves, terrain, stale } = this;
    if (this.last?.goals !== goals.join())
      this.last = { goals: goals.join(), search: new DStarLite(moves, terrain, goals) };
    else for (const node of stale) this.last.search.reconsider(node);
    stale.clear();
    return withCost(this.last.search.search(start, context), terrain, this.lattice);
  }

  /** Opens or closes the nodes from which the robot reaches a cell that has changed. */
  private refit(x: number, y: number, blocked: boolean): void {
    const { lattice } = this;
    const { grid, reach, open } = lattice;
    const around = Math.floor(reach + 0.5);
    for (let j = Math.max(0, y - around); j <= Math.min(grid.height - 1, y + around); j++) {
      for (let i = Math.max(0, x - around); i <= Math.min(grid.width - 1, x + around); i++) {
        const node = lattice.nodeOf(i, j);
        const gap = Math.hypot(Math.max(0, Math.abs(i - x) - 0.5), Math.max(0, Math.abs(j - y) - 0.5));
        if (gap > reach || open[node] !== Number(blocked)) continue;
        const centre = [i + 0.5, j + 0.5];
        if (!blocked && !isClear(grid, centre, centre, reach)) continue;
        open[node] = Number(!blocked);
        this.touch(node);
      }
    }
  }

  private touch(node: number): void {
    const { row } = this.lattice;
    for (const middle of [node - row, node, node + row]) {
      this.moves.refresh(middle - 1, middle + 2);
      for (let near = middle - 1; near <= middle + 1; near++) this.stale.add(near);
    }
  }
}
