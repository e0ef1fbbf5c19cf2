import { Heap } from "../../../structures/heap.ts";
import { type Fleet, type Itinerary, vertexAt } from "./fleet.ts";
import { NONE, SIDES } from "./floor.ts";

/** Later than any time step. */
const NEVER = 2 ** 29;
/** A stay is three numbers: its first time step, its last, and its agent. */
const [STAY, LAST, AGENT] = [3, 1, 2];

/** An agent at a vertex, in the gap before the stay that begins at `gap` in that vertex's list. */
interface Arrival {
  readonly vertex: number;
  readonly gap: number;
  readonly time: number;
  readonly previous: Arrival | undefined;
}

/** Who is at each vertex and when, and the quickest way for one more agent between them. */
export class Bookings {
  /** For each vertex, in the order of time. The last stay of each is nobody's, and never begins. */
  private readonly stays: number[][];
  private readonly booked: Itinerary[] = [];
  /** For the search under way: the earliest arrival in each gap, and where each vertex's gaps are in that list. */
  private readonly earliest: number[] = [];
  private readonly firstGaps: Int32Array;
  private readonly stamps: Int32Array;
  private stamp = 0;
  private gaps = 0;
  /** How many arrivals all searches have expanded. */
  expanded = 0;

  constructor(private readonly fleet: Fleet) {
    const { size } = fleet.floor;
    this.stays = Array.from({ length: size }, () => [NEVER, NEVER, NONE]);
    this.firstGaps = new Int32Array(size);
    this.stamps = new Int32Array(size);
  }

  /** Precondition: it is in conflict with no other. */
  book(agent: number, itinerary: Itinerary): void {
    this.booked[agent] = itinerary;
    eachStay(itinerary, (vertex, first, last) => {
      const stays = this.stays[vertex];
      let at = stays.length;
      stays.push(0, 0, 0);
      for (; at > 0 && stays[at - STAY] > first; at -= STAY)
        for (let k = 0; k < STAY; k++) stays[at + k] = stays[at + k - STAY];
      stays[at] = first;
      stays[at + LAST] = last;
      stays[at + AGENT] = agent;
    });
  }

  cancel(agent: number): void {
    eachStay(this.booked[agent], (vertex, first) => {
      const stays = this.stays[vertex];
      for (let at = stayAfter(stays, first); at < stays.length; at++) stays[at - STAY] = stays[at];
      for (let k = 0; k < STAY; k++) stays.pop();
    });
  }

  agentAt(vertex: number, time: number): number {
    const stays = this.stays[vertex];
    const at = stayAfter(stays, time) - STAY;
    return at >= 0 && stays[at + LAST] >= time ? stays[at + AGENT] : NONE;
  }

  /** The agents that are at a vertex after a time, latest first. */
  visitorsAfter(vertex: number, time: number): number[] {
    const stays = this.stays[vertex];
    const agents: number[] = [];
    for (let at = stays.length - 2 * STAY; at >= 0 && stays[at + LAST] >= time; at -= STAY)
      agents.push(stays[at + AGENT]);
    return agents;
  }

  /**
   * A* over the gaps between stays (Phillips and Likhachev, 2011), for an agent that is not booked. Nothing if it cannot
   * be at its goal for good by `deadline`.
   */
  quickest(agent: number, deadline: number): Itinerary | undefined {
    const { floor, starts, goals } = this.fleet;
    const distances = this.fleet.distances[agent];
    const lastGap = this.stays[goals[agent]].length - STAY;
    const vacated = opening(this.stays[goals[agent]], lastGap);
    const open = new Heap<Arrival>();
    this.stamp++;
    this.gaps = 0;
    const reach = (vertex: number, gap: number, time: number, left: number, previous?: Arrival): void => {
      const slot = this.slotOf(vertex, gap);
      if (time >= this.earliest[slot]) return;
      this.earliest[slot] = time;
      // Among equals, the one that is nearest to the goal.
      open.push({ vertex, gap, time, previous }, Math.max(time + left, vacated) + left / floor.size);
    };

    if (vacated <= deadline) reach(starts[agent], 0, 0, distances.from(starts[agent]));
    while (open.size > 0) {
      const arrival = open.pop();
      const { vertex: here, gap, time } = arrival;
      if (time > this.earliest[this.slotOf(here, gap)]) continue;
      if (here === goals[agent] && gap === lastGap) return itineraryTo(arrival);
      this.expanded++;
      const evicted = this.stays[here][gap];
      for (let side = SIDES * here, end = side + floor.degrees[here]; side < end; side++) {
        const there = floor.neighbours[side];
        const left = distances.from(there);
        const latest = Math.min(evicted, deadline - left);
        if (time >= latest) continue;
        const stays = this.stays[there];
        for (let next = stayAfter(stays, time + 1); next < stays.length; next += STAY) {
          const opens = opening(stays, next);
          const when = Math.max(time + 1, opens);
          if (when > latest) break;
          if (when >= stays[next]) continue;
          const swaps = when === opens && vertexAt(this.booked[stays[next - STAY + AGENT]], when) === here;
          if (!swaps) reach(there, next, when, left, arrival);
        }
      }
    }
    return undefined;
  }

  private slotOf(vertex: number, gap: number): number {
    if (this.stamps[vertex] !== this.stamp) {
      this.stamps[vertex] = this.stamp;
      this.firstGaps[vertex] = this.gaps;
      for (let at = 0; at < this.stays[vertex].length; at += STAY) this.earliest[this.gaps++] = NEVER;
    }
    return this.firstGaps[vertex] + gap / STAY;
  }
}

/** The first stay that begins after a time. */
function stayAfter(stays: readonly number[], time: number): number {
  let low = 0;
  for (let high = stays.length / STAY - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (stays[STAY * middle] > time) high = middle;
    else low = middle + 1;
  }
  return STAY * low;
}

/** The first time step of the gap before a stay. */
function opening(stays: readonly number[], stay: number): number {
  return stay === 0 ? 0 : stays[stay - STAY + LAST] + 1;
}

function eachStay(itinerary: Itinerary, visit: (vertex: number, first: number, last: number) => void): void {
  for (let first = 0, next = 1; first < itinerary.length; next++) {
    if (next < itinerary.length && itinerary[next] === itinerary[first]) continue;
    visit(itinerary[first], first, next < itinerary.length ? next - 1 : NEVER);
    first = next;
  }
}

function itineraryTo(last: Arrival): Itinerary {
  const itinerary = new Int32Array(last.time + 1);
  let until = itinerary.length;
  for (let arrival: Arrival | undefined = last; arrival; arrival = arrival.previous) {
    itinerary.fill(arrival.vertex, arrival.time, until);
    until = arrival.time;
  }
  return itinerary;
}
