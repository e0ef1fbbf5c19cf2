import type { Distances } from "./distances.ts";
import type { Floor } from "./floor.ts";

/** What a planner of fleets is given. No two agents share a start, or a goal. */
export interface Fleet {
  readonly floor: Floor;
  readonly starts: Int32Array;
  readonly goals: Int32Array;
  /** To each agent's goal. */
  readonly distances: readonly Distances[];
}

/** An agent's vertex at each time step, up to its last arrival at its goal. It stays there. */
export type Itinerary = Int32Array;

export function vertexAt(itinerary: Itinerary, time: number): number {
  return itinerary[Math.min(time, itinerary.length - 1)];
}

export function sumOfCosts(itineraries: readonly Itinerary[]): number {
  return itineraries.reduce((sum, { length }) => sum + length - 1, 0);
}
