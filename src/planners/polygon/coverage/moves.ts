import { backwards, type Job, type Way } from "./jobs.ts";
import { straight, type Transits } from "./transits.ts";

interface Move {
  /** What it would save if its new transits were straight. */
  readonly hope: number;
  saving(): number;
  make(): Way[];
}

/** Of the moves at one place, so many of the most hopeful have their transits routed. */
const MOST_ROUTED = 4;
const LONGEST_RUN = 3;

/** An order of jobs, and the moves that shorten it: 2-opt (Croes, 1958) and Or-opt (Or, 1976). Its two ends stay. */
export class Tour {
  ways: readonly Way[] = [];
  /** The length of the transit that leads to each way. */
  private links: number[] = [];
  /** A saving below this is rounding. */
  private noise = 0;
  private readonly places = new Map<Job, number>();

  /** Each move puts some job next to one of its `neighbours`. */
  constructor(
    ways: readonly Way[],
    private readonly transits: Transits,
    private readonly neighbours: ReadonlyMap<Job, readonly Job[]>,
  ) {
    this.replaceAll(ways);
  }

  replaceAll(ways: readonly Way[]): void {
    const { ways: old, links } = this;
    this.ways = ways;
    for (let i = 0; i < ways.length; i++) if (ways[i] !== old[i]) this.places.set(ways[i].job, i);
    this.links = ways.map((way, i) =>
      way === old[i] && ways[i - 1] === old[i - 1] ? links[i] : this.transits.length(ways[i - 1]?.exit, way.entry),
    );
    this.noise = 1e-9 * this.links.reduce((sum, length) => sum + length);
  }

  /** Makes a move that starts at this place, if one saves anything. */
  improveAt(place: number): boolean {
    const moves = this.reversals(place);
    for (let end = place + 1; end <= Math.min(place + LONGEST_RUN, this.ways.length - 1); end++)
      this.addShifts(place, end, moves);
    const hopeful = moves.sort((one, other) => other.hope - one.hope).slice(0, MOST_ROUTED);
    const move = hopeful.find(({ saving }) => saving() > this.noise);
    if (move) this.replaceAll(move.make());
    return move !== undefined;
  }

  /** On both sides of the neighbours of two jobs. A gap has the place of the job after it. */
  private gapsNear(place: number, other: number): Set<number> {
    const gaps = new Set<number>();
    for (const { job } of [this.ways[place], this.ways[other]]) {
      for (const neighbour of this.neighbours.get(job) ?? []) {
        const gap = this.places.get(neighbour) as number;
        gaps.add(Math.max(gap, 1)).add(Math.min(gap + 1, this.ways.length - 1));
      }
    }
    return gaps;
  }

  /** Each does the jobs from `start` up to some end backwards. */
  private reversals(start: number): Move[] {
    const { ways, links, transits, noise } = this;
    const [before, head] = [ways[start - 1].exit, ways[start].entry];
    const moves: Move[] = [];
    for (const end of this.gapsNear(start - 1, start)) {
      if (end <= start) continue;
      const tail = ways[end - 1].exit;
      const after = ways[end].entry;
      const cut = links[start] + links[end];
      if (cut - straight(before, tail) - straight(head, after) <= noise) continue;
      moves.push({
        hope: cut - transits.atLeast(before, tail) - transits.atLeast(head, after),
        saving: () => cut - transits.length(before, tail) - transits.length(head, after),
        make: () => [...ways.slice(0, start), ...reversed(ways.slice(start, end)), ...ways.slice(end)],
      });
    }
    return moves;
  }

  /** Each takes the jobs from `start` to before `end` to another gap: a single job in any way, a run in either direction. */
  private addShifts(start: number, end: number, moves: Move[]): void {
    const { ways, links, transits, noise } = this;
    const run = ways.slice(start, end);
    const forms = run.length === 1 ? run[0].job.ways.map((way) => [way]) : [run, reversed(run)];
    const turnings = forms.map((form) => form.reduce((sum, { turning }) => sum + turning, 0));
    const [before, after] = [ways[start - 1].exit, ways[end].entry];
    const freed = links[start] + links[end] + run.reduce((sum, { turning }) => sum + turning, 0);
    const hoped = freed - transits.length(before, after);
    for (const gap of this.gapsNear(start, end - 1)) {
      if (gap >= start && gap <= end) continue;
      const from = ways[gap - 1].exit;
      const to = ways[gap].entry;
      for (let i = 0; i < forms.length; i++) {
        const form = forms[i];
        const { entry } = form[0];
        const { exit } = form[form.length - 1];
        const cut = hoped + links[gap] - turnings[i];
        if (cut - straight(from, entry) - straight(exit, to) <= noise) continue;
        moves.push({
          hope: cut - transits.atLeast(from, entry) - transits.atLeast(exit, to),
          saving: () => cut - transits.length(from, entry) - transits.length(exit, to),
          make: () => ways.toSpliced(start, run.length).toSpliced(gap < start ? gap : gap - run.length, 0, ...form),
        });
      }
    }
  }
}

function reversed(ways: readonly Way[]): Way[] {
  return ways.map(backwards).reverse();
}
