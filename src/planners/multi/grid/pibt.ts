import type { Random } from "../../../math/random.ts";
import type { Fleet } from "./fleet.ts";
import { NONE, SIDES } from "./floor.ts";

/** A list of moves that are fixed beforehand. */
export interface Pledge {
  readonly agent: number;
  readonly vertex: number;
  readonly earlier: Pledge | undefined;
  readonly count: number;
}

/** An agent may stay, or go to any side. */
const CHOICES = SIDES + 1;
const FORK = -2;

/**
 * Priority inheritance with backtracking (Okumura et al., 2022): one step for all agents. Each takes the best vertex that
 * is left, and pushes whoever stands there. Two that must pass in a corridor back out to a fork (Okumura, 2023).
 */
export class Pibt {
  /** The agent at each vertex, now and after the step. */
  private readonly standing: Int32Array;
  private readonly coming: Int32Array;
  private readonly choices: Int32Array;
  private readonly ranks = new Float64Array(CHOICES);
  private now: Int32Array;
  private next: Int32Array;

  constructor(
    private readonly fleet: Fleet,
    private readonly random: Random,
  ) {
    this.standing = new Int32Array(fleet.floor.size).fill(NONE);
    this.coming = new Int32Array(fleet.floor.size).fill(NONE);
    this.choices = new Int32Array(CHOICES * fleet.starts.length);
    this.now = fleet.starts;
    this.next = fleet.starts;
  }

  /** Where all agents are one step later, with no conflict. Nothing if the pledges cannot be kept. */
  step(now: Int32Array, order: Int32Array, pledges: Pledge | undefined): Int32Array | undefined {
    const { standing, coming } = this;
    const next = new Int32Array(now.length).fill(NONE);
    this.now = now;
    this.next = next;
    for (let agent = 0; agent < now.length; agent++) standing[now[agent]] = agent;

    let kept = true;
    for (let pledge = pledges; pledge && kept; pledge = pledge.earlier) kept = this.claim(pledge.agent, pledge.vertex);
    for (let i = 0; i < order.length && kept; i++) kept = next[order[i]] !== NONE || this.move(order[i], NONE);

    for (let agent = 0; agent < now.length; agent++) {
      standing[now[agent]] = NONE;
      if (next[agent] !== NONE) coming[next[agent]] = NONE;
    }
    return kept ? next : undefined;
  }

  /** False if another agent is coming to the vertex, or from it to this one's. */
  private claim(agent: number, vertex: number): boolean {
    const { standing, coming, now, next } = this;
    const there = standing[vertex];
    if (coming[vertex] !== NONE || (there !== NONE && next[there] === now[agent])) return false;
    coming[vertex] = agent;
    next[agent] = vertex;
    return true;
  }

  /** False if the agent must stay, although its vertex is wanted. */
  private move(agent: number, pusher: number): boolean {
    const { standing, coming, choices, now, next } = this;
    const here = now[agent];
    const first = CHOICES * agent;
    const count = this.rankChoices(agent, pusher);
    const follower = this.mustPass(agent, choices[first]);
    for (let k = 0; k < count; k++) {
      const vertex = choices[first + (follower === NONE ? k : count - 1 - k)];
      if (!this.claim(agent, vertex)) continue;
      const there = standing[vertex];
      if (there !== NONE && next[there] === NONE && !this.move(there, agent)) continue;
      if (k === 0 && follower !== NONE && next[follower] === NONE) this.claim(follower, here);
      return true;
    }
    coming[here] = agent;
    next[agent] = here;
    return false;
  }

  /** Nearest to the goal first. Among equals, an agent keeps out of its pusher's way, and then prefers an empty vertex. */
  private rankChoices(agent: number, pusher: number): number {
    const { choices, ranks, standing, random } = this;
    const { floor, distances } = this.fleet;
    const here = this.now[agent];
    const first = CHOICES * agent;
    const degree = floor.degrees[here];
    for (let k = 0; k <= degree; k++) {
      const vertex = k < degree ? floor.neighbours[SIDES * here + k] : here;
      let rank = 3 * distances[agent].from(vertex) + random.next();
      if (pusher !== NONE && this.leadsOn(pusher, here, vertex)) rank += 1;
      if (standing[vertex] !== NONE) rank += 0.5;
      let at = k;
      for (; at > 0 && ranks[at - 1] > rank; at--) {
        ranks[at] = ranks[at - 1];
        choices[first + at] = choices[first + at - 1];
      }
      ranks[at] = rank;
      choices[first + at] = vertex;
    }
    return degree + 1;
  }

  /** The neighbour that an agent must change places with by backing away from `best`, if there is one. */
  private mustPass(agent: number, best: number): number {
    const { standing, now, next } = this;
    const { degrees, neighbours } = this.fleet.floor;
    const here = now[agent];
    if (best === here) return NONE;
    const ahead = standing[best];
    if (ahead !== NONE && next[ahead] === NONE && this.pushesInVain(agent, ahead, here, best))
      return this.findsFork(best, here) ? ahead : NONE;
    for (let at = SIDES * here, end = at + degrees[here]; at < end; at++) {
      const behind = standing[neighbours[at]];
      if (behind !== NONE && behind !== ahead && this.pushesInVain(behind, agent, here, best))
        return this.findsFork(best, here) ? behind : NONE;
    }
    return NONE;
  }

  /** Whether pushing along a corridor gives the pushed agent no chance to step aside, and leaves it wanting to go back. */
  private pushesInVain(pusher: number, pushed: number, from: number, to: number): boolean {
    let [back, front] = [from, to];
    while (this.leadsOn(pusher, back, front)) {
      const onward = this.onlyWayOn(back, front);
      if (onward === FORK) return false;
      if (onward === NONE) break;
      back = front;
      front = onward;
    }
    return (
      this.leadsOn(pushed, front, back) && (back === this.fleet.goals[pusher] || this.leadsOn(pusher, back, front))
    );
  }

  private findsFork(from: number, to: number): boolean {
    for (let back = from, front = to; front !== from; ) {
      const onward = this.onlyWayOn(back, front);
      if (onward < 0) return onward === FORK;
      back = front;
      front = onward;
    }
    return false;
  }

  /** `FORK` if there are several. A dead end in which an agent has reached its goal is no way. */
  private onlyWayOn(back: number, front: number): number {
    const { floor, goals } = this.fleet;
    let onward = NONE;
    for (let at = SIDES * front, end = at + floor.degrees[front]; at < end; at++) {
      const vertex = floor.neighbours[at];
      const there = this.standing[vertex];
      if (vertex === back || (floor.degrees[vertex] === 1 && there !== NONE && goals[there] === vertex)) continue;
      if (onward !== NONE) return FORK;
      onward = vertex;
    }
    return onward;
  }

  private leadsOn(agent: number, from: number, to: number): boolean {
    const distances = this.fleet.distances[agent];
    return distances.from(to) < distances.from(from);
  }
}
