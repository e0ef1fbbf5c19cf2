import type { Interrupt } from "../../collision/checker.ts";
import { expectFlag, expectFunction, expectKeys, expectSize, isList, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import { brief } from "../../math/scalar.ts";
import type { Domain } from "../../planning/search.ts";
import { expectState } from "../../robots/configuration.ts";
import { CoordinateSpace } from "../../spaces/coordinate-space.ts";
import { type Path, pathLength, type Space, type State, toList } from "../../spaces/space.ts";
import { Limits } from "../staging/limits.ts";
import type { Stage } from "../staging/stage.ts";
import { expectAtOnce, expectVerdict } from "./custom-callbacks.ts";
import { EDGE_CHECKS, SampledChecker } from "./custom-checker.ts";
import { CUSTOM_KEYS, type CustomSetup } from "./custom-problem.ts";
import { readSpace } from "./custom-space.ts";

/** The default resolution, as a share of the space's extent. */
const RESOLUTION = 1 / 200;
/** A user's units are unknown, so the tolerance is a share of an axis or of the extent. */
const TOLERANCE = 1e-6;

/** A user's own space and test. */
export class CustomStage implements Stage {
  readonly names: readonly string[];
  readonly domain: Domain;
  readonly certified = false;
  private readonly space: Space;
  private readonly checker: SampledChecker;
  /** Only a list of axes has them. */
  private readonly limits: Limits | undefined;

  constructor(
    private readonly setup: CustomSetup,
    interrupt?: Interrupt,
  ) {
    expectKeys(setup, CUSTOM_KEYS, "the problem");
    const { names, space } = readSpace(setup.space);
    const straight = setup.localPlanner === undefined;
    const { edgeCheck = EDGE_CHECKS[0], directed = !straight, resolution = RESOLUTION * space.extent || 1 } = setup;
    expectFunction(setup.isFree, "isFree");
    if (!straight) expectFunction(setup.localPlanner, "localPlanner");
    if (!EDGE_CHECKS.includes(edgeCheck))
      throw new InputError(unknownName("edgeCheck", String(edgeCheck), EDGE_CHECKS));
    expectFlag(directed, "directed");
    expectSize(resolution, "resolution");

    this.names = names;
    this.space = space;
    if (space instanceof CoordinateSpace)
      this.limits = new Limits(names, space.axes, ({ lower, upper }) => TOLERANCE * (upper - lower));
    const isFree = (state: State): boolean =>
      !this.limitFault(state) && expectVerdict(setup.isFree(this.forCallback(state)), "isFree");
    const route = (from: State, to: State): Path | undefined => this.route(from, to);
    this.checker = new SampledChecker(
      { space, resolution, edgeCheck, isFree, route: straight ? undefined : route },
      interrupt,
    );
    this.domain = { space, checker: this.checker, directed, straight, fingerprint: () => undefined };
  }

  readState(value: unknown, what: string): State {
    return expectState(value, this.names, what);
  }

  forCallback(state: State): number[] {
    return this.limits?.within(state) ?? toList(state);
  }

  limitFault(state: State): string | undefined {
    return this.limits?.fault(state);
  }

  clampToLimits(state: State, what: string, notes: string[]): void {
    this.limits?.clamp(state, what, notes);
  }

  contactFault(state: State): string | undefined {
    return this.checker.isFree(state) ? undefined : "isFree returns false";
  }

  /** Waypoints already hold a local planner's states, so the motion between two of them is the space's own. */
  motionFault(from: State, to: State): string | undefined {
    return this.checker.isPathFree([from, to]) ? undefined : "isFree returns false on the way";
  }

  mismatch(state: State, expected: State): string | undefined {
    const distance = this.space.distance(state, expected);
    return distance > TOLERANCE * this.space.extent ? `it is ${brief(distance)} away` : undefined;
  }

  toWaypoints(path: Path): number[][] {
    const states = this.checker.expand(path);
    return this.space instanceof CoordinateSpace ? this.space.unwrap(states) : states.map(toList);
  }

  lengthOf(path: Path): number {
    return pathLength(this.space, this.checker.expand(path));
  }

  writtenLength(from: State, to: State): number {
    return this.space.distance(from, to);
  }

  /** Where motions may be run backwards, the local planner is asked one way only, so that both ways are one route. */
  private route(from: State, to: State): Path | undefined {
    const differs = from.findIndex((value, i) => value !== to[i]);
    if (differs < 0) return [from, to];
    if (!this.domain.directed && from[differs] > to[differs]) return this.route(to, from)?.reverse();

    const between = expectAtOnce(
      this.setup.localPlanner?.(this.forCallback(from), this.forCallback(to)),
      "localPlanner",
    );
    if (between === undefined || between === null) return undefined;
    if (!Array.isArray(between) || !between.every(isList))
      throw new InputError(`localPlanner must return a list of states, or nothing if it fails, got ${show(between)}`);
    return [from, ...between.map((state) => this.readState(state, "each state that localPlanner returns")), to];
  }
}
