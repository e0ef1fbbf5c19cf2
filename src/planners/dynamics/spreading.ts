import type { Random } from "../../math/random.ts";
import { wrapAngle } from "../../math/scalar.ts";
import { Heap } from "../../structures/heap.ts";
import type { Growth } from "./grow-trees.ts";
import type { MotionTree } from "./motion-tree.ts";
import type { Pilot } from "./pilot.ts";
import type { VehicleProblem } from "./problem.ts";

/** Drives a random control from a node where the tree is thin. */
export function spreading(pilot: Pilot, tree: MotionTree): Growth {
  const cells = new Cells(tree, pilot.problem, pilot.random);
  const from = pilot.problem.space.newState();
  return () => {
    const node = cells.pick();
    return pilot.extend(tree, node, from, pilot.draw(tree.state(node, from), tree.direction));
  };
}

interface Cell {
  readonly nodes: number[];
  picks: number;
}

/** A cell's width, as a share of the stride. */
const CELL = 0.25;
/** For most vehicles these are x, y and the heading. */
const MOST_AXES = 3;

/** A grid over a tree's first coordinates. Each cell gets about as many turns as any other, so a new one gets many at once. */
class Cells {
  private readonly byKey = new Map<number, Cell>();
  private readonly queue = new Heap<Cell>();
  private filed = 0;

  constructor(
    private readonly tree: MotionTree,
    private readonly problem: VehicleProblem,
    private readonly random: Random,
  ) {}

  pick(): number {
    const { queue, random } = this;
    for (; this.filed < this.tree.size; this.filed++) this.file(this.filed);
    const cell = queue.pop();
    queue.push(cell, ++cell.picks + random.next());
    return cell.nodes[random.below(cell.nodes.length)];
  }

  private file(node: number): void {
    const { space, stride } = this.problem;
    const state = this.tree.state(node);
    let key = 0;
    for (const [i, { lower, upper, weight, wraps }] of space.axes.slice(0, MOST_AXES).entries()) {
      const width = (CELL * stride) / weight;
      key =
        key * Math.ceil((upper - lower) / width + 2) +
        Math.floor(((wraps ? wrapAngle(state[i]) : state[i]) - lower) / width);
    }
    const cell = this.byKey.get(key) ?? { nodes: [], picks: 0 };
    if (cell.nodes.push(node) > 1) return;
    this.byKey.set(key, cell);
    this.queue.push(cell, this.random.next());
  }
}
