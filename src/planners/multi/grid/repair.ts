import { type Random, shuffle } from "../../../math/random.ts";
import type { Steps } from "../../../planning/search.ts";
import { Bookings } from "./bookings.ts";
import { type Fleet, type Itinerary, sumOfCosts } from "./fleet.ts";
import { NONE } from "./floor.ts";

const WALKS_PER_AGENT = 3;

/** Replans a few agents of a solution at a time, in place. */
export class Repair {
  /** No solution costs less. */
  readonly bound: number;
  /** What each agent would cost if it were alone. */
  private readonly least: readonly number[];
  private readonly bookings: Bookings;

  constructor(
    private readonly fleet: Fleet,
    private readonly itineraries: Itinerary[],
    private readonly random: Random,
  ) {
    this.least = fleet.distances.map((distances, agent) => distances.from(fleet.starts[agent]));
    this.bound = this.leastOf([...itineraries.keys()]);
    this.bookings = new Bookings(fleet);
  }

  /** Must have run to its end before any other use. */
  *bookAll(): Steps {
    for (const [agent, itinerary] of this.itineraries.entries()) {
      this.bookings.book(agent, itinerary);
      yield;
    }
  }

  lateAgents(): number[] {
    const { itineraries, least } = this;
    return [...least.keys()].filter((agent) => itineraries[agent].length - 1 > least[agent]);
  }

  /** An agent, with those that cross its goal late or that it meets on random walks which would bring it there sooner. */
  groupAround(first: number, size: number): number[] {
    const { itineraries, bookings, random } = this;
    const { floor, distances, goals } = this.fleet;
    const group = [first];
    const meet = (agent: number): void => {
      if (agent !== NONE && group.length < size && !group.includes(agent)) group.push(agent);
    };
    if (random.next() < 0.5) bookings.visitorsAfter(goals[first], this.least[first]).forEach(meet);
    for (let walk = 0; walk < WALKS_PER_AGENT * size && group.length < size; walk++) {
      const agent = walk === 0 ? first : group[random.below(group.length)];
      const itinerary = itineraries[agent];
      const begins = random.below(itinerary.length);
      for (let time = begins + 1, here = itinerary[begins]; group.length < size; time++) {
        const sooner = floor
          .choicesAt(here)
          .filter((vertex) => time + distances[agent].from(vertex) < itinerary.length - 1);
        if (sooner.length === 0) break;
        here = sooner[random.below(sooner.length)];
        meet(bookings.agentAt(here, time));
      }
    }
    return shuffle(group, random);
  }

  /** Takes a group off the floor and plans its agents one by one. If they would cost more, they keep their old ways. */
  *replan(group: readonly number[]): Steps<{ gain: number; work: number }> {
    const { itineraries, bookings, least } = this;
    const before = sumOfCosts(group.map((agent) => itineraries[agent]));
    const began = bookings.expanded;
    for (const agent of group) bookings.cancel(agent);
    const found: Itinerary[] = [];
    let slack = before - this.leastOf(group);
    for (const agent of group) {
      const itinerary = bookings.quickest(agent, least[agent] + slack);
      if (!itinerary) break;
      slack -= itinerary.length - 1 - least[agent];
      bookings.book(agent, itinerary);
      found.push(itinerary);
      yield;
    }
    const work = bookings.expanded - began + before;
    if (found.length === group.length) {
      for (const [i, agent] of group.entries()) itineraries[agent] = found[i];
      return { gain: slack, work };
    }
    for (const agent of group.slice(0, found.length)) bookings.cancel(agent);
    for (const agent of group) bookings.book(agent, itineraries[agent]);
    return { gain: 0, work };
  }

  private leastOf(agents: readonly number[]): number {
    return agents.reduce((sum, agent) => sum + this.least[agent], 0);
  }
}
