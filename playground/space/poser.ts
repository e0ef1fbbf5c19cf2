import {
  createChecker,
  createWorld,
  type Figure,
  inverseKinematics,
  type LinkTarget,
  type Pose,
  type Problem,
  type Setup,
  type World,
} from "cfree";
import type { Edits } from "../core/edits.ts";
import type { Hand } from "./hands.ts";
import { pointOf } from "./poses.ts";

export type End = "start" | "goal";
export type Contact = readonly [string, string];

const MOST_CONTACTS = 8;
/** Few enough for every move of the mouse. The first begins where the robot is. */
const TRIES = 8;

/** Puts a problem's robot into states, and says what it touches there. */
export class Poser {
  private readonly setup: Setup;
  private readonly open: World;
  private readonly planned: readonly string[];

  constructor(
    private readonly problem: Problem,
    private readonly figure: Figure,
  ) {
    const { robot, base, mobile, world } = problem;
    this.planned = figure.names.filter((name) => robot.joints.some((joint) => joint.name === name));
    this.setup = { robot, base, mobile, hold: figure.hold, ...(this.planned.length > 0 && { group: this.planned }) };
    this.open = createWorld([], { bounds: world?.bounds, allowed: world?.allowed });
  }

  /** The edit that puts an end at a state, and leaves the choice of planned joints and the held values as they are. */
  editFor(end: End, state: readonly number[]): Edits {
    const { group, robot, start } = this.problem;
    const named = Object.fromEntries(this.figure.names.map((name, i) => [name, state[i]]));
    if (end === "start") return { start: Array.isArray(start) ? state : { ...this.figure.hold, ...named } };
    return { goal: group !== undefined || this.planned.length === robot.joints.length ? state : named };
  }

  /**
   * A state near `from` with the hand at a pose. It is free if one is found that is, and gives up the orientation before
   * it gives up.
   */
  reach(hand: Hand, { position, orientation }: Pose, from: number[], world: World | undefined): number[] | undefined {
    const [first] = hand.coordinates;
    // The numbers of a team's rigid body are its pose.
    if (this.figure.names[first + 6]?.endsWith("/qw") && this.figure.names[first].endsWith("/x")) {
      const origin = pointOf({ position, orientation }, hand.point.clone().negate());
      return from.toSpliced(first, 7, ...origin.toArray(), ...orientation);
    }
    const place = { link: this.figure.links[hand.link].name, point: hand.point.toArray(), position };
    for (const goal of [{ ...place, orientation }, place]) {
      const state = this.solve([goal], from, world) ?? this.solve([goal], from);
      if (state) return state.map((value, i) => (hand.coordinates.includes(i) ? value : from[i]));
    }
    return undefined;
  }

  /** With no world, it passes through the obstacles. */
  solve(all: readonly LinkTarget[], start: number[], world = this.open): number[] | undefined {
    const { constraints } = this.problem;
    const found = inverseKinematics({ ...this.setup, world, constraints, start, goal: { all } }, { tries: TRIES });
    return found.status === "solved" ? found.solutions[0].values : undefined;
  }

  /** The checker names one pair at a time, so each is then allowed, to find the next. */
  contacts(state: readonly number[], world = this.open): Contact[] {
    const { padding, bounds, grid } = world;
    const obstacles = world.obstacles.map((obstacle, i) => ({ ...obstacle, name: obstacleName(world, i) }));
    const found: Contact[] = [];
    while (found.length < MOST_CONTACTS) {
      const allowed = [...world.allowed, ...found];
      const checker = createChecker({
        ...this.setup,
        world: createWorld(obstacles, { padding, bounds, grid, allowed }),
      });
      const pair = checker.contact(state);
      if (!pair || String(pair) === String(found.at(-1))) break;
      found.push(pair);
    }
    return found;
  }
}

export function obstacleName({ obstacles }: World, index: number): string {
  return obstacles[index].name ?? `obstacle ${index + 1}`;
}
