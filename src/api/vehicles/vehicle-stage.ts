import { Sides } from "../../collision/car/sides.ts";
import { flatten } from "../../collision/flat-world.ts";
import { type Margins, VehicleChecker } from "../../collision/vehicle/vehicle-checker.ts";
import { expectKeys, expectNumber, expectPositive, isList, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { brief, clamp, wrapAngle } from "../../math/scalar.ts";
import { expectState } from "../../robots/configuration.ts";
import { hasConstraints, hasTargets } from "../../robots/targets.ts";
import { kinematicCar } from "../../robots/vehicles/description.ts";
import { type Dynamics, HEADING } from "../../robots/vehicles/dynamics.ts";
import { hasPosition, type Vehicle } from "../../robots/vehicles/vehicle.ts";
import type { State } from "../../spaces/space.ts";
import { PROBLEM_KEYS, type Problem } from "../problem.ts";
import { listGoals } from "../staging/ends.ts";
import { goalLabel } from "../staging/goal-faults.ts";
import { LIMIT_TOLERANCE } from "../staging/stage.ts";
import { worldOf } from "../staging/surroundings.ts";
import { readWeights } from "../staging/weights.ts";

const DEFAULT_TOLERANCE = 0.01;
/** In metres, and in each coordinate's own unit. */
const [KEEP, SLACK] = [2e-6, 5e-7];

/** A vehicle's problem as numbers. States are seen from `origin`, which keeps their digits in a far-off world. */
export class VehicleStage {
  readonly vehicle: Vehicle;
  readonly names: readonly string[];
  readonly controlNames: readonly string[];
  readonly checker: VehicleChecker;
  /** Of the proof. */
  readonly margins: Margins;
  readonly start: State;
  /** NaN where any value will do. None for a region. */
  readonly goals: readonly State[];
  readonly tolerances: readonly number[];
  readonly weights: readonly number[] | undefined;
  /** What was changed to make the problem work. */
  readonly notes: string[] = [];
  private readonly origin: readonly number[];

  constructor(problem: Problem) {
    expectKeys(problem, PROBLEM_KEYS, "the problem");
    const idle = (["group", "hold", "base", "mobile", "metric", "maxSpeed", "maxTurnRate"] as const).find(
      (key) => problem[key] !== undefined,
    );
    if (idle) throw new InputError(`${idle} is not for a vehicle that is planned by its controls`);
    if (hasConstraints(problem)) throw new InputError(`a ${problem.robot.type} takes no constraints`);
    const vehicle = vehicleOf(problem);
    const sides = sidesOf(problem, vehicle.dynamics);
    this.origin = sides?.origin ?? [];
    this.vehicle = { ...vehicle, dynamics: seenFrom(this.origin, vehicle.dynamics) };
    this.names = vehicle.dynamics.state.map(({ name }) => name);
    this.controlNames = vehicle.dynamics.control.map(({ name }) => name);
    this.checker = new VehicleChecker(this.vehicle, sides);
    this.margins = { keep: KEEP + 4 * (sides?.grain ?? 0), slack: SLACK };
    this.start = this.ontoLimits(this.readStart(problem.start), "start");
    if (hasTargets(problem.goal)) throw new InputError("goal: a vehicle takes no targets; name only what matters");
    this.goals = listGoals<unknown>(problem.goal).map((goal, i, all) => {
      const what = goalLabel(i, all.length);
      return this.ontoLimits(this.readGoal(goal, what), what);
    });
    this.tolerances = readTolerances(problem.tolerance, this.names);
    this.weights = problem.weights === undefined ? undefined : readWeights(problem.weights, this.names);
  }

  readState(value: unknown, what: string): State {
    return expectState(value, this.names, what).map((x, i) => x - (this.origin[i] ?? 0));
  }

  toRow(state: State): number[] {
    return Array.from(state, (x, i) => x + (this.origin[i] ?? 0));
  }

  reaches(state: State, goal: State): boolean {
    return this.firstAstray(state, goal, this.tolerances) < 0;
  }

  /** How a state differs from another by more than the tolerances, if it does. */
  mismatch(state: State, expected: State, tolerances = this.tolerances): string | undefined {
    const i = this.firstAstray(state, expected, tolerances);
    if (i < 0) return undefined;
    const [value, wanted] = [state, expected].map((one) => brief(this.toRow(one)[i], 12));
    return `${this.names[i]} is ${value}, not within ${tolerances[i]} of ${wanted}`;
  }

  /** Of the origin's path through the waypoints or, with no position, of the path through the states. */
  lengthOf(states: readonly State[]): number {
    const count = hasPosition(this.vehicle.dynamics) ? 2 : this.names.length;
    let length = 0;
    for (let k = 1; k < states.length; k++)
      length += Math.hypot(...states[k].slice(0, count).map((x, i) => x - states[k - 1][i]));
    return length;
  }

  private firstAstray(state: State, expected: State, tolerances: readonly number[]): number {
    return this.checker.coordinates.findIndex(({ wraps }, i) => {
      const change = state[i] - expected[i];
      return Math.abs(wraps ? wrapAngle(change) : change) > tolerances[i];
    });
  }

  /** A value that is only just beyond a limit is taken to be on it. */
  private ontoLimits(state: State, what: string): State {
    return state.map((value, i) => {
      const { name, lower, upper, wraps } = this.checker.coordinates[i];
      const within = clamp(value, lower, upper);
      if (wraps || within === value || !(Math.abs(within - value) <= LIMIT_TOLERANCE)) return value;
      this.notes.push(
        `${what}: ${name} was ${brief(Math.abs(within - value), 2)} beyond its limit, and was moved onto it`,
      );
      return within;
    });
  }

  /** What a start does not name is 0, but its trailers stand in line. */
  private readStart(given: unknown): State {
    if (isList(given)) return this.readState(given, "start");
    const start = this.readNamed(given, "start");
    if (hasPosition(this.vehicle.dynamics) && Number.isNaN(start[0] + start[1]))
      throw new InputError("start needs values for x and y");
    for (const [i, value] of start.entries())
      if (Number.isNaN(value)) start[i] = i > HEADING && i <= HEADING + this.vehicle.trailers.length ? start[i - 1] : 0;
    return start;
  }

  private readGoal(given: unknown, what: string): State {
    if (!isList(given)) return this.readNamed(given, what);
    const isPlace = given.length === 2 && hasPosition(this.vehicle.dynamics);
    return isPlace ? this.readNamed({ x: given[0], y: given[1] }, what) : this.readState(given, what);
  }

  private readNamed(given: unknown, what: string): State {
    if (typeof given !== "object" || given === null || Object.keys(given).length === 0)
      throw new InputError(`${what} must give values for ${this.names.join(", ")}, got ${show(given)}`);
    expectKeys(given, this.names, what);
    return Float64Array.from(this.names, (name, i) => {
      const value = (given as Record<string, unknown>)[name];
      return value === undefined ? Number.NaN : expectNumber(value, `${what}: ${name}`) - (this.origin[i] ?? 0);
    });
  }
}

function vehicleOf({ robot }: Problem): Vehicle {
  const { vehicle, car } = robot.compiled.model;
  return car ? kinematicCar(car) : (vehicle as Vehicle);
}

function sidesOf(problem: Problem, dynamics: Dynamics): Sides | undefined {
  const world = worldOf(problem);
  if (!hasPosition(dynamics)) {
    if (world.obstacles.length === 0 && !world.bounds) return undefined;
    throw new InputError("a world with obstacles or bounds needs a model whose state begins with x and y");
  }
  const flat = flatten(world);
  if (flat?.bounds) return Sides.of(flat);
  throw new InputError("a vehicle needs a flat world: polygons, circles or a grid, within bounds in x and y");
}

/** Only a user's own equations can depend on the position. */
function seenFrom(origin: readonly number[], dynamics: Dynamics): Dynamics {
  if (dynamics.certain || origin.every((value) => value === 0)) return dynamics;
  const inWorld = (state: State): State => state.map((x, i) => x + (origin[i] ?? 0));
  return {
    ...dynamics,
    f: (state, control, out) => dynamics.f(inWorld(state), control, out),
    pace: (state, control, time, out) => dynamics.pace(inWorld(state), control, time, out),
  };
}

function readTolerances(given: Problem["tolerance"] = DEFAULT_TOLERANCE, names: readonly string[]): number[] {
  if (typeof given !== "object") return names.map(() => expectPositive(given, "tolerance"));
  expectKeys(given, names, "tolerance");
  return names.map((name) => expectPositive(given[name] ?? DEFAULT_TOLERANCE, `tolerance: ${name}`));
}
