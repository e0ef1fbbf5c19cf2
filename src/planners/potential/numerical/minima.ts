import type { Random } from "../../../math/random.ts";
import type { Path } from "../../../spaces/space.ts";
import { Heap } from "../../../structures/heap.ts";
import type { Node } from "./lattice.ts";
import { NodeList, NodeSet } from "./nodes.ts";
import type { Terrain } from "./terrain.ts";
import { DIP, type Push, type Walker } from "./walker.ts";

/** A local minimum, or where a constrained motion met an obstacle. */
export interface Stop {
  readonly node: Node;
  readonly height: number;
  readonly parent: Stop | undefined;
  /** The steps from the parent to here lie between these places in the graph's list. */
  readonly steps: readonly [number, number];
  /** The last is tried first. */
  readonly untried: Push[];
}

/** Stops count as one within this share of the workspace, or slight variants of one jam would crowd out all else. */
const ALIKE = 1 / 16;
/** Each motion from a stop sets it back by this many cells. */
const TOLL = 1;
/** A control point whose potential is lower than this, in cells, has arrived. */
const ARRIVED = 2;
/** Bounds the memory to about a hundred megabytes. */
const MOST_NUMBERS = 2 ** 23;

/** The graph of local minima, as far as it is built. */
export class Minima {
  /** To a goal, once a stop is one motion from it. */
  path: Path | undefined = undefined;
  private readonly pending = new Heap<Stop>();
  private readonly steps: NodeList;
  private readonly places: NodeSet;
  /** For each of the places, the height of its lowest stop. */
  private readonly lowest: number[] = [];

  constructor(
    private readonly terrain: Terrain,
    private readonly random: Random,
  ) {
    this.steps = new NodeList(terrain.lattice.degrees);
    this.places = new NodeSet(terrain.lattice.degrees);
  }

  /** A low stop and a motion that has not been made from it, while there is one and memory for it. */
  next(): { from: Stop; push: Push } | undefined {
    const { pending, steps, terrain } = this;
    while (pending.size > 0 && steps.length * terrain.lattice.degrees < MOST_NUMBERS) {
      const key = pending.leastKey;
      const from = pending.pop();
      const push = from.untried.pop();
      if (!push) continue;
      pending.push(from, key + TOLL);
      return { from, push };
    }
    return undefined;
  }

  /** Adds where a walker stands, whose trail begins at `parent`. False if that is nothing new. */
  add({ node, height, trail }: Walker, parent: Stop | undefined): boolean {
    const { terrain, steps, lowest } = this;
    const width = ALIKE * Math.max(...terrain.level.bitmap.size);
    const place = this.places.add(node.map((at) => Math.round(at / width)));
    const beside = parent && node.every((at, i) => Math.abs(at - parent.node[i]) < width) ? parent.height : Infinity;
    const end = terrain.finish(node, true);
    if (!end && height >= Math.min(lowest[place] ?? Infinity, beside) - DIP) return false;
    lowest[place] = height;

    const first = steps.length;
    steps.append(trail, 1, trail.length);
    const stop: Stop = {
      node: node.slice(),
      height,
      parent,
      steps: [first, steps.length],
      untried: this.pushesFrom(node),
    };
    this.pending.push(stop, height);
    if (end) this.path ??= terrain.pathOf(this.trailTo(stop), end);
    return true;
  }

  /** In random order, but those of robots that have yet to arrive come last. */
  private pushesFrom(node: Node): Push[] {
    const { terrain, random } = this;
    const { leads, units } = terrain.course;
    terrain.height(node);
    return units
      .flatMap(({ movers, degrees }) => {
        const away = leads.some(
          ({ frame }, i) => terrain.values[i] > ARRIVED && movers.some(({ body }) => body.frame === frame),
        );
        return degrees.flatMap((degree) => [-1, 1].map((by) => ({ degree, by, rank: random.next() + Number(away) })));
      })
      .sort((one, other) => one.rank - other.rank);
  }

  private trailTo(last: Stop): NodeList {
    const stops: Stop[] = [];
    for (let stop: Stop | undefined = last; stop; stop = stop.parent) stops.push(stop);
    const trail = this.terrain.newTrail();
    for (const { steps } of stops.reverse()) trail.append(this.steps, ...steps);
    return trail;
  }
}
