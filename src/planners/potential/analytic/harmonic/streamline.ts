import type { Checker } from "../../../../collision/checker.ts";
import type { Path, State } from "../../../../spaces/space.ts";
import type { Chart } from "./chart.ts";
import { type Network, NO_NODE, SIDES } from "./network.ts";

/** A motion along the gradient is looked at every half cell. */
const STRIDE = 0.5;

/**
 * A certified path that flows down the levels, from node to lower node. Invariant: the robot can go straight from the
 * end of the path to the centre of `cell`.
 */
export class Streamline {
  private readonly network: Network;

  constructor(
    private readonly chart: Chart,
    private readonly checker: Checker,
    private readonly levels: Float64Array,
    readonly path: Path,
    private cell: number,
  ) {
    this.network = chart.network;
  }

  get node(): number {
    return this.network.nodeOf[this.cell];
  }

  /** Moves to a lower node: along the gradient, or where that fails, from cell to cell. False if it could not. */
  flow(): boolean {
    if (this.glide()) return true;
    const { network, levels, node } = this;
    const { firstLink, neighbours, centres } = network;
    const lowest = neighbours
      .slice(firstLink[node], firstLink[node + 1])
      .reduce((best, other) => (levels[other] < levels[best] ? other : best), node);
    const offCentre = (cell: number): number => {
      const [x, y] = placeOf(network, cell);
      return Math.hypot(x - centres[2 * lowest], y - centres[2 * lowest + 1]);
    };
    const hub = network.cellsOf(lowest).reduce((best, cell) => (offCentre(cell) < offCentre(best) ? cell : best));
    return lowest !== node && this.walk(hub);
  }

  /** Goes to the centre of a cell of this node or the next, straight if it can, and otherwise by a breadth-first search. */
  walk(target: number): boolean {
    const { network, chart } = this;
    const nodes = [this.node, network.nodeOf[target]];
    const from = this.cell;
    this.cell = target;
    if (this.goTo(centreOf(chart, target))) return true;
    const onward = new Map([[target, target]]);
    for (const cell of onward.keys()) {
      const [x, y] = placeOf(network, cell);
      for (const [dx, dy] of SIDES) {
        const other = cell + dx + dy * network.bitmap.width;
        if (nodes.includes(network.at(x + dx, y + dy)) && !onward.has(other)) onward.set(other, cell);
      }
    }
    for (let cell = from; this.goTo(centreOf(chart, cell)); cell = onward.get(cell) as number)
      if (cell === target) return true;
    return false;
  }

  goTo(state: State): boolean {
    const free = this.checker.certify(this.path[this.path.length - 1], state);
    if (free) this.path.push(state);
    return free;
  }

  private glide(): boolean {
    const { network, levels, node, chart } = this;
    const [dx, dy] = this.downhill();
    let [x, y] = chart.grid.toLattice(this.path[this.path.length - 1]);
    if (Number.isNaN(dx) || network.at(x, y) !== node) return false;
    while (network.at(x, y) === node) [x, y] = [x + STRIDE * dx, y + STRIDE * dy];
    const entered = network.at(x, y);
    if (entered === NO_NODE || levels[entered] >= levels[node]) return false;
    const cell = Math.floor(y) * network.bitmap.width + Math.floor(x);
    const state = Float64Array.from(chart.grid.fromLattice([x, y]));
    if (!this.checker.certify(state, centreOf(chart, cell)) || !this.goTo(state)) return false;
    this.cell = cell;
    return true;
  }

  /** The unit gradient of u, from its values all round the node. NaN where it has none. */
  private downhill(): number[] {
    const { network, levels, node } = this;
    let [east, north] = [0, 0];
    for (const cell of network.cellsOf(node)) {
      const [x, y] = placeOf(network, cell);
      for (const [dx, dy] of SIDES) {
        const other = network.at(x + dx, y + dy);
        if (other === node || other === NO_NODE) continue;
        const u = Math.exp(levels[node] - levels[other]);
        east += u * dx;
        north += u * dy;
      }
    }
    return [east, north].map((part) => part / Math.hypot(east, north));
  }
}

export function centreOf({ grid, network }: Chart, cell: number): State {
  return Float64Array.from(grid.fromLattice(placeOf(network, cell)));
}

/** A cell's centre in lattice coordinates. */
function placeOf({ bitmap: { width } }: Network, cell: number): number[] {
  return [(cell % width) + 0.5, Math.floor(cell / width) + 0.5];
}
