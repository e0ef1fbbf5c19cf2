import type { Edge } from "../../planning/search.ts";
import type { Leg } from "../../robots/vehicles/dynamics.ts";
import type { CoordinateSpace } from "../../spaces/coordinate-space.ts";
import type { State } from "../../spaces/space.ts";
import { KdTree } from "../../structures/kd-tree.ts";
import type { NearestNeighbours } from "../../structures/nearest-neighbours.ts";

export const NO_NODE = -1;
/** Distance says only roughly what a vehicle can reach, so an exact search for the nearest node would be wasted. */
const LOOSENESS = 2;

/** States that are joined by legs. A tree that grows backward in time holds the ways to its roots. */
export class MotionTree {
  readonly index: NearestNeighbours;
  private readonly parents: number[] = [];
  /** For each node: the duration of the leg to its parent, and then the control. */
  private readonly legs: number[] = [];

  constructor(
    private readonly space: CoordinateSpace,
    private readonly controls: number,
    readonly direction: 1 | -1,
  ) {
    this.index = new KdTree(space.axes, LOOSENESS);
  }

  get size(): number {
    return this.parents.length;
  }

  /** A root has neither parent nor leg. */
  add(state: State, parent = NO_NODE, leg?: Leg): number {
    this.parents.push(parent);
    this.legs.push(leg?.duration ?? 0);
    for (let i = 0; i < this.controls; i++) this.legs.push(leg?.control[i] ?? 0);
    return this.index.add(state);
  }

  /** Leaves a node out of later searches, unless it is a root. */
  retire(node: number): void {
    if (this.parents[node] !== NO_NODE) this.index.remove(node);
  }

  state(node: number, out = this.space.newState()): State {
    this.index.read(node, out);
    return out;
  }

  /** Up to `count` legs from a node towards its root, in the order of time, and the node at their other end. */
  branch(node: number, count = Infinity): { legs: Leg[]; end: number } {
    const legs: Leg[] = [];
    let end = node;
    for (; legs.length < count && this.parents[end] !== NO_NODE; end = this.parents[end]) {
      const at = end * (this.controls + 1);
      legs.push({
        duration: this.legs[at],
        control: Float64Array.from(this.legs.slice(at + 1, at + 1 + this.controls)),
      });
    }
    return { legs: this.direction > 0 ? legs.reverse() : legs, end };
  }

  *edges(): Iterable<Edge> {
    for (const [node, parent] of this.parents.entries())
      if (parent !== NO_NODE) yield [this.state(parent), this.state(node)];
  }
}
