import type { Contact, Interrupt } from "../../collision/checker.ts";
import { touchesText } from "../../collision/contact-words.ts";
import { Embodiment } from "../../collision/embodiment.ts";
import { fingerprintOf } from "../../collision/fingerprint.ts";
import type { PlainChecker } from "../../collision/plain-checker.ts";
import { expectKeys, isList } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { expectPose, POSE_KEYS, toTransform } from "../../math/pose.ts";
import { angleBetween } from "../../math/quaternion.ts";
import { brief } from "../../math/scalar.ts";
import { identity, type Transform } from "../../math/transform.ts";
import type { TubeChecker } from "../../paths/timing/prove-blend.ts";
import { Constraints } from "../../planning/constraints.ts";
import type { Domain } from "../../planning/search.ts";
import type { NamedConfiguration } from "../../robots/configuration.ts";
import type { JointValues } from "../../robots/kinematics.ts";
import type { Tree } from "../../robots/model.ts";
import { expectOneRotation, type Rig } from "../../robots/rig.ts";
import type { AxisSpace } from "../../spaces/coordinate-space.ts";
import { type Path, pathLength, type Space, type State } from "../../spaces/space.ts";
import { WORKSPACE_METRICS, WorkspaceMetricSpace } from "../../spaces/workspace-metric.ts";
import { firstStartOf, type Problem, type Setup } from "../problem.ts";
import { ConditionMaker } from "../targets/conditions.ts";
import { readConstraints } from "../targets/read-target.ts";
import { type Coordinates, readCoordinates, readStart } from "./coordinates.ts";
import { Limits } from "./limits.ts";
import { LIMIT_TOLERANCE, type Stage } from "./stage.ts";
import { worldOf } from "./surroundings.ts";

const MOST_TURN = 1e5;
/** Safely less than half a turn. */
const LEG_TURN = 3;

interface Leg {
  readonly from: State;
  readonly to: State;
  readonly index: number;
  readonly count: number;
}

/** The planned coordinates of a robot in a world. */
export class RobotStage implements Stage {
  readonly names: readonly string[];
  readonly domain: Domain;
  readonly certified: boolean;
  readonly model: Tree;
  readonly rig: Rig;
  readonly constraints: Constraints | undefined;
  /** Of obstacles alone. The domain's checker also keeps the constraints. */
  readonly checker: PlainChecker;
  /** The pose in the world of the frame that the checker works in. */
  readonly base: Transform;
  /** Under the weighted metric, whichever one the search uses. */
  private readonly space: AxisSpace;
  private readonly limits: Limits;
  /** A rigid body turns the short way between waypoints. A continuous joint turns as far as is written. */
  private readonly rigid: boolean;
  private madeMaker: ConditionMaker | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly coordinates: Coordinates,
    private readonly held: JointValues,
    interrupt?: Interrupt,
  ) {
    const { robot, base } = setup;
    if (base !== undefined) expectKeys(base, POSE_KEYS, "base");
    const rigged = robot.compiled.rigged(coordinates.joints, held, coordinates.layout);
    const world = worldOf(setup);
    const placed = base && toTransform(expectPose(base, "base"));
    const checker = robot.compiled.checker(rigged, world, placed, interrupt);
    const { space } = rigged.rig;
    this.names = coordinates.names;
    this.space = space;
    this.checker = checker;
    this.base = placed ?? identity();
    this.rigid = robot.type === "rigid2d";
    const fingerprint = (): string => fingerprintOf(robot.compiled.model, rigged.rig, held, world, placed);
    this.limits = new Limits(this.names, space.axes, () => LIMIT_TOLERANCE);
    this.model = robot.compiled.model;
    this.rig = rigged.rig;
    const kept = readConstraints(setup.constraints, robot).map((target) => this.maker.conditionsOf(target));
    const constraints = kept.length > 0 ? new Constraints(this.maker.posture, kept, interrupt) : undefined;
    this.constraints = constraints;
    this.certified = constraints?.bounded ?? true;
    const body = new Embodiment(checker);
    this.domain = {
      space: searchSpace(space, body, coordinates.metric),
      checker: constraints?.over(checker) ?? checker,
      constraints,
      directed: false,
      straight: true,
      body,
      fingerprint,
    };
  }

  get maker(): ConditionMaker {
    const { rig, setup, base } = this;
    expectOneRotation(rig, "targets and constraints");
    this.madeMaker ??= new ConditionMaker(rig, setup.robot.links, base, this.startOfSetup(), (state) =>
      this.forCallback(state),
    );
    return this.madeMaker;
  }

  readState(value: unknown, what: string): State {
    return readCoordinates(value, this.coordinates, what);
  }

  forCallback(state: State): number[] {
    return this.limits.within(state);
  }

  limitFault(state: State): string | undefined {
    return this.limits.fault(state);
  }

  clampToLimits(state: State, what: string, notes: string[]): void {
    this.limits.clamp(state, what, notes);
  }

  contactFault(state: State): string | undefined {
    const breach = this.constraints?.breachAt(state);
    if (breach) return this.constraints?.describe(breach);
    if (this.checker.isFree(state)) return undefined;
    const contact = this.checker.contact(state);
    return contact ? this.describe(contact) : "something lies inside a link whose mesh has holes";
  }

  motionFault(from: State, to: State): string | undefined {
    const leg = this.blockedLeg(from, to);
    if (!leg) return undefined;
    const where = (at: number): string => `${Math.round((100 * (leg.index + at)) / leg.count)}% of the way`;
    const breach = this.constraints?.breachAlong(leg.from, leg.to);
    if (breach) return `${this.constraints?.describe(breach)}, ${where(breach.at)}`;
    const contact = this.checker.contactAlong(leg.from, leg.to);
    if (!contact) return "it passes too close to a contact to be proven free";
    return `${this.describe(contact)}, ${where(contact.at)}`;
  }

  /**
   * The first leg of a motion that cannot be proven free. The checker's motions take the short way round, so one that
   * turns a continuous joint farther is cut into legs. Precondition: `from` is free.
   */
  blockedLeg(from: State, to: State): Leg | undefined {
    const count = this.legCount(from, to);
    for (let index = 0; index < count; index++) {
      const leg = {
        from: this.stop(from, to, index / count),
        to: this.stop(from, to, (index + 1) / count),
        index,
        count,
      };
      if (this.constraints?.breachAlong(leg.from, leg.to) || !this.checker.certify(leg.from, leg.to)) return leg;
    }
    return undefined;
  }

  mismatch(state: State, expected: State): string | undefined {
    const { space, names } = this;
    const angle = Math.max(0, ...this.coordinates.quaternions.map((at) => angleBetween(state, expected, at)));
    if (angle > LIMIT_TOLERANCE) return `the orientation is ${brief(angle)} radians off`;
    const differs = (i: number): boolean =>
      space.axes[i].weight > 0 && Math.abs(space.change(expected, state, i)) > LIMIT_TOLERANCE;
    const i = names.findIndex((_, i) => differs(i));
    return i < 0 ? undefined : `${names[i]} is at ${brief(state[i])}, not ${brief(expected[i])}`;
  }

  toWaypoints(path: Path): number[][] {
    return this.space.unwrap(path);
  }

  /** Waypoints between which each coordinate moves as written. */
  asMoved(path: Path): Path {
    return this.rigid ? this.toWaypoints(path).map((row) => Float64Array.from(row)) : path;
  }

  /** What a curve must satisfy. */
  get tubes(): TubeChecker {
    const { checker, constraints, domain } = this;
    if (!constraints) return checker;
    return {
      isFree: (state) => domain.checker.isFree(state),
      certifyAround: (from, to, stray) =>
        constraints.holdAlong(from, to, stray) && checker.certifyAround(from, to, stray),
    };
  }

  /** For each coordinate, a change that moves the robot by about its own size. */
  get scales(): number[] {
    const { rig, size } = this.checker.scene.robot;
    return this.names.map((_, i) =>
      rig.frames.slice(1).some((frame) => frame.coordinate === i && !frame.slides) ? 1 : size,
    );
  }

  lengthOf(path: Path): number {
    return pathLength(this.space, path);
  }

  writtenLength(from: State, to: State): number {
    const count = this.legCount(from, to);
    return count * this.space.distance(from, this.stop(from, to, 1 / count));
  }

  private startOfSetup(): State | undefined {
    const { setup, coordinates, held } = this;
    const { start, robot, group } = setup as Partial<Problem> & Setup;
    const first = firstStartOf(setup);
    if (first || start === undefined) return first;
    if (isList(start)) return readStart(start, coordinates);
    const named = robot.names.values(start as NamedConfiguration, group, "start", coordinates.names);
    return readStart(new Map([...held, ...named]), coordinates);
  }

  private legCount(from: State, to: State): number {
    if (this.rigid) return 1;
    const turn = Math.max(...this.space.axes.map(({ wraps }, i) => (wraps ? Math.abs(to[i] - from[i]) : 0)));
    if (turn > MOST_TURN) throw new InputError(`a continuous joint turns by ${brief(turn)} radians in one motion`);
    return Math.floor(turn / LEG_TURN) + 1;
  }

  /** The state at a share of the motion as written. */
  stop(from: State, to: State, share: number): State {
    if (share === 1) return to;
    const state = this.space.newState();
    this.space.interpolate(from, to, share, state);
    for (const [i, { wraps }] of this.space.axes.entries()) if (wraps) state[i] = from[i] + share * (to[i] - from[i]);
    return state;
  }

  private describe({ between: [link, other], padded, enclosed }: Contact): string {
    if (enclosed) return `${link} touches ${other}: it lies inside that closed mesh. If that is a room, mark it hollow`;
    return touchesText(link, other, padded ? this.checker.scene.padding : 0);
  }
}

function searchSpace(weighted: Space, body: Embodiment, metric: Coordinates["metric"]): Space {
  if (metric === "weighted") return weighted;
  const space = new WorkspaceMetricSpace(weighted, (state) => body.controlPoints(state), WORKSPACE_METRICS[metric]);
  if (space.extent > 0) return space;
  throw new InputError(`metric "${metric}" needs a link with a shape that the planned joints move`);
}
