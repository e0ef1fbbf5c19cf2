import { expectNonNegative } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import type { State } from "../spaces/space.ts";
import { choiceOption, type Option } from "./planner-options.ts";
import type { Domain } from "./search.ts";

/** What an optimal planner minimises: the sum over a path's motions. */
export interface Cost {
  of(from: State, to: State): number;
  /** No path costs less than this times its length. */
  readonly leastRate: number;
  readonly isLength: boolean;
}

/** A rate is read this many times along a motion that spans the space. */
const READINGS = 100;
/** Under the clearance cost, a step costs double at this share of the robot's size from the nearest thing. */
const WARY = 0.5;

const NAMED = choiceOption(
  ["length", "clearance"],
  "What to minimise. In the library also a function of a state that gives the cost per unit of length.",
);

export const costOption: Option<(domain: Domain) => Cost> = {
  info: NAMED.info,
  read(given, name) {
    if (typeof given !== "function") return NAMED.read(given, name) === "length" ? lengthCost : clearanceCost;
    return (domain) =>
      integral(domain, 0, (state) => expectNonNegative(given([...state]), "what the cost function returns"));
  },
};

export function lengthCost({ space }: Domain): Cost {
  return { of: (from, to) => space.distance(from, to), leastRate: 1, isLength: true };
}

function clearanceCost(domain: Domain): Cost {
  const { body } = domain;
  if (!body) throw new InputError('the cost "clearance" needs a robot; for your own space or a car, give a function');
  const wary = WARY * body.size;
  return integral(domain, 1, (state) => 1 + wary / Math.max(body.clearance(state), wary / 1000));
}

/** By the midpoint rule. */
function integral({ space }: Domain, leastRate: number, rateAt: (state: State) => number): Cost {
  const between = space.newState();
  const of = (from: State, to: State): number => {
    const length = space.distance(from, to);
    const steps = Math.ceil((READINGS * length) / space.extent);
    let sum = 0;
    for (let step = 0; step < steps; step++) {
      space.interpolate(from, to, (step + 0.5) / steps, between);
      sum += (rateAt(between) * length) / steps;
    }
    return sum;
  };
  return { of, leastRate, isLength: false };
}
