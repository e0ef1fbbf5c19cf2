import type { Random } from "../../../math/random.ts";
import type { Domain, Steps } from "../../../planning/search.ts";
import type { Path, State } from "../../../spaces/space.ts";
import type { Forest } from "./forest.ts";
import { stepWithin } from "./neighbourhood.ts";

const MOVES = 3;
/** The share of children that keep their parent's landmark. */
const LOYALTY = 0.8;

/** For `Space.offset`. */
type Move = readonly number[];

/** A few moves from a landmark. The landmark and the moves are its genes, and the states are where they led. */
export interface Walk {
  readonly landmark: number;
  readonly moves: readonly Move[];
  /** The landmark's state, and then one for each move that looked free. */
  readonly states: Path;
  readonly fitness: number;
}

/** What a run of the genetic algorithm is after. */
export interface Aim {
  /** The longest move. */
  readonly range: number;
  pickLandmark(): number;
  /** Of a walk that ends in this state. Higher is better. */
  fitness(end: State): number;
}

export interface Breeding {
  readonly population: number;
  readonly generations: number;
}

/** Optimises short walks from the nodes of a tree by a genetic algorithm. */
export class Walks {
  constructor(
    private readonly domain: Domain,
    private readonly tree: Forest,
    private readonly random: Random,
    private readonly breeding: Breeding,
  ) {}

  /** Returns the fittest walk, and yields after each that it tries. */
  *evolve(aim: Aim): Steps<Walk> {
    const { population, generations } = this.breeding;
    const walks: Walk[] = [];
    for (let generation = 0; generation < generations; generation++) {
      for (let born = 0; born < population; born++) {
        walks.push(generation === 0 ? this.founder(aim) : this.child(walks.slice(0, population), aim));
        yield;
      }
      walks.sort((a, b) => b.fitness - a.fitness).length = population;
    }
    return walks[0];
  }

  private founder(aim: Aim): Walk {
    const moves = Array.from({ length: MOVES }, () => this.move(aim));
    return this.follow(aim.pickLandmark(), moves, aim);
  }

  /** One-point crossover, and then one move is drawn anew. `parents` are sorted, fittest first. */
  private child(parents: readonly Walk[], aim: Aim): Walk {
    const { random } = this;
    const select = (): Walk => parents[Math.min(random.below(parents.length), random.below(parents.length))];
    const [mother, father, split] = [select(), select(), 1 + random.below(MOVES)];
    const moves = [...mother.moves.slice(0, split), ...father.moves.slice(split)];
    moves[random.below(MOVES)] = this.move(aim);
    return this.follow(random.next() < LOYALTY ? mother.landmark : aim.pickLandmark(), moves, aim);
  }

  private move({ range }: Aim): Move {
    return stepWithin(this.domain.space, this.random, range);
  }

  /** A move that is blocked bounces back by half its length, so that nearly all genes make some valid walk. */
  private follow(landmark: number, moves: readonly Move[], aim: Aim): Walk {
    const { space, checker } = this.domain;
    const states = [this.tree.state(landmark)];
    for (const move of moves) {
      const [from, to] = [states[states.length - 1], space.newState()];
      const take = (step: Move): boolean => {
        space.offset(from, step, to);
        return checker.looksFree(from, to);
      };
      if (take(move) || take(move.map((value) => -value / 2))) states.push(to);
    }
    return { landmark, moves, states, fitness: aim.fitness(states[states.length - 1]) };
  }
}
