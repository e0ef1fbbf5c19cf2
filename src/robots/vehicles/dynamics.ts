import { clamp } from "../../math/scalar.ts";
import type { State } from "../../spaces/space.ts";

export type Control = Float64Array;

/** One number of a state or a control. The limits of x and y are the world's, and infinite here. */
export interface Coordinate {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  /** An angle with no limits. */
  readonly wraps?: boolean;
  /** The vehicle can hardly recover from values far from 0. */
  readonly risky?: boolean;
}

/** A control that is held for a while. */
export interface Leg {
  readonly control: Control;
  readonly duration: number;
}

/** Upper bounds that hold throughout a leg. */
export interface Pace {
  /** Of the origin of any body. */
  speed: number;
  /** The rate at which any body turns. */
  turn: number;
  /** The rate at which the equations change, in 1/s. It sizes the steps of integration. */
  swing: number;
  /** The second derivative of each coordinate that has limits. */
  readonly bends: Float64Array;
}

/** How a vehicle moves. A negative time runs it backward. */
export interface Dynamics {
  readonly state: readonly Coordinate[];
  readonly control: readonly Coordinate[];
  /** `pace` gives true bounds. If not, it gives estimates, which are good for `horizon` seconds. */
  readonly certain: boolean;
  readonly horizon: number;
  /** The state's derivative. */
  f(state: State, control: Control, out: State): void;
  pace(state: State, control: Control, time: number, out: Pace): void;
  /** Eases a control, so that the speeds that it drives are still within their limits after this time. */
  ease?(state: State, control: Control, time: number): void;
}

export const POSITION: readonly Coordinate[] = ["x", "y"].map((name) => ({ name, lower: -Infinity, upper: Infinity }));
export const HEADING = 2;

export function angleNamed(name: string): Coordinate {
  return { name, lower: -Math.PI, upper: Math.PI, wraps: true };
}

export function newPace({ state }: Dynamics): Pace {
  return { speed: 0, turn: 0, swing: 0, bends: new Float64Array(state.length) };
}

export function durationOf(legs: readonly Leg[]): number {
  let sum = 0;
  for (const { duration } of legs) sum += duration;
  return sum;
}

/** The rate nearest to `rate` at which a value is within its limits after this time. */
export function easedRate(value: number, rate: number, time: number, { lower, upper }: Coordinate): number {
  const end = value + rate * time;
  return end > upper ? (upper - value) / time : end < lower ? (lower - value) / time : rate;
}

/** `ease` for a model whose last coordinates have the controls as their rates. */
export function easeRates(state: readonly Coordinate[], control: readonly Coordinate[]): Dynamics["ease"] {
  const first = state.length - control.length;
  return (values, rates, time) => {
    for (let i = 0; i < rates.length; i++) {
      const rate = easedRate(values[first + i], rates[i], time, state[first + i]);
      rates[i] = clamp(rate, control[i].lower, control[i].upper);
    }
  };
}
