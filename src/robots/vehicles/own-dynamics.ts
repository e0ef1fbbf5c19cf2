import { expectFunction, expectKeys, expectNumbers, expectSize, isList, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { toList } from "../../spaces/space.ts";
import { angleNamed, type Coordinate, type Dynamics, HEADING, POSITION } from "./dynamics.ts";

/** One number of a state or a control. It needs `limits`, unless it `wraps` or is x or y. */
interface CustomCoordinate {
  readonly name: string;
  readonly limits?: ArrayLike<number>;
  /** An angle that turns without end. */
  readonly wraps?: boolean;
}

/** Equations of motion of your own. */
export interface CustomModel {
  /** To move in a world it begins with x and y and then, for a polygon that turns, `heading`. */
  readonly state: readonly CustomCoordinate[];
  readonly control: readonly CustomCoordinate[];
  /** The derivative of the state. */
  f(state: number[], control: number[]): ArrayLike<number>;
  /** Seconds in which `f` changes little, 0.1 by default. */
  readonly step?: number;
}

/** What two samples show of a rate is multiplied by this. */
const CAUTION = 1.5;

export function ownDynamics(model: CustomModel): Dynamics {
  expectKeys(model, ["state", "control", "f", "step"], "the model");
  expectFunction(model.f, "the model's f");
  const placed = model.state?.[0]?.name === "x" && model.state[1]?.name === "y";
  const state = readCoordinates(model.state, "state", placed);
  const control = readCoordinates(model.control, "control", false);
  const names = ["time", ...[...state, ...control].map(({ name }) => name)];
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice !== undefined) throw new InputError(`the model: the name "${twice}" is taken`);
  const horizon = expectSize(model.step ?? 0.1, "the model's step");
  const turns = state[HEADING]?.name === "heading";
  const [now, ahead, then] = [0, 1, 2].map(() => new Float64Array(state.length));

  const f: Dynamics["f"] = (values, inputs, out) => {
    const rates = model.f(toList(values), toList(inputs));
    if (!isList(rates) || rates.length !== state.length || typeof rates[0] !== "number")
      throw new InputError(`the model's f must return a list of ${state.length} numbers, got ${show(rates)}`);
    for (let i = 0; i < state.length; i++) out[i] = rates[i];
  };
  return {
    state,
    control,
    certain: false,
    horizon,
    f,
    pace(values, inputs, time, out) {
      const step = Math.sign(time) * Math.min(Math.abs(time), horizon) || horizon;
      f(values, inputs, now);
      for (let i = 0; i < state.length; i++) ahead[i] = values[i] + step * now[i];
      f(ahead, inputs, then);
      const most = (i: number): number => CAUTION * Math.max(Math.abs(now[i]), Math.abs(then[i]));
      out.speed = placed ? Math.hypot(most(0), most(1)) : 0;
      out.turn = turns ? most(HEADING) : 0;
      out.swing = Math.max(out.turn, 0.3 / horizon);
      for (let i = 0; i < state.length; i++) out.bends[i] = CAUTION * Math.abs((then[i] - now[i]) / step);
    },
  };
}

function readCoordinates(given: readonly CustomCoordinate[], what: string, placed: boolean): Coordinate[] {
  if (!Array.isArray(given) || given.length === 0)
    throw new InputError(`the model's ${what} must be a list of { name, limits }, got ${show(given)}`);
  return given.map((entry: CustomCoordinate, i) => {
    const isPosition = placed && i < 2;
    const keys = isPosition ? [] : what === "state" ? ["limits", "wraps"] : ["limits"];
    expectKeys(entry, ["name", ...keys], `entry ${i + 1} of the model's ${what}`);
    const { name, limits, wraps } = entry;
    if (typeof name !== "string") throw new InputError(`entry ${i + 1} of the model's ${what} needs a name`);
    if (isPosition) return POSITION[i];
    if (wraps && limits) throw new InputError(`"${name}" wraps, so it has no limits`);
    if (wraps) return angleNamed(name);
    const [lower, upper] = expectNumbers(limits, 2, `the limits of "${name}"`);
    if (lower > upper) throw new InputError(`"${name}": the lower limit ${lower} is above the upper limit ${upper}`);
    return { name, lower, upper };
  });
}
