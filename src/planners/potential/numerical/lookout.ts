import type { Crew } from "../../../planning/crew.ts";
import type { NodeList } from "./nodes.ts";
import type { Terrain } from "./terrain.ts";

/** A local minimum, and the trail from the start to it. */
export interface Sighting {
  /** Names the level, whose lattice is the same for all workers. */
  readonly travel: number;
  readonly height: number;
  readonly trail: Int32Array;
}

/** Watches for the lowest minimum that a crew has reached on one level, so that all its walks can begin there. */
export class Lookout {
  private lowest = Infinity;

  /** A minimum is news if it is lower than all others by `margin`. */
  constructor(
    private readonly crew: Crew<Sighting>,
    private readonly terrain: Terrain,
    private readonly margin: number,
  ) {}

  /** Reports the minimum at the end of the trail. If another worker has a new and lower one, the trail becomes that one's. */
  compare(trail: NodeList, height: number): number {
    const { crew, margin } = this;
    const { travel } = this.terrain.level;
    let best: Sighting | undefined;
    for (const sighting of crew.heard())
      if (sighting.travel === travel && sighting.height < (best?.height ?? this.lowest - margin)) best = sighting;
    this.lowest = best?.height ?? this.lowest;
    if (height < this.lowest - margin) {
      this.lowest = height;
      crew.tell({ travel, height, trail: trail.save() });
    } else if (best && best.height < height - margin) {
      trail.restore(best.trail);
      return best.height;
    }
    return height;
  }
}
