// Why no free state meets a goal of targets.
import { depthIn } from "../../geometry/depth.ts";
import { Random } from "../../math/random.ts";
import { brief, TURN } from "../../math/scalar.ts";
import { positionOf } from "../../math/transform.ts";
import { distance } from "../../math/vec3.ts";
import { describeMiss } from "../../planning/constraints.ts";
import { Place } from "../../robots/conditions/place.ts";
import { type Aim, Solver } from "../../robots/solver.ts";
import type { AxisSpace } from "../../spaces/coordinate-space.ts";
import type { State } from "../../spaces/space.ts";
import type { RobotStage } from "../staging/robot-stage.ts";
import type { TargetSearch } from "./target-search.ts";

export interface Diagnosis {
  readonly status: "out-of-reach" | "beyond-limit" | "in-collision" | "breaks-constraint";
  readonly reason: string;
}

/** For each question that is put to the solver. */
const TRIES = 60;
const NEAR_RIM: Aim = () => 0.9;

/** What is plain without a search. */
export function evidentFault({ conditions, stage }: TargetSearch): Diagnosis | undefined {
  for (const condition of conditions) {
    const fault = condition instanceof Place && condition.axes.length === 3 && faultOf(condition, stage);
    if (fault) return fault;
  }
  return undefined;
}

function faultOf({ coupling, leverage, tolerance }: Place, { checker, rig }: RobotStage): Diagnosis | undefined {
  const { link, name, tool, mark } = coupling;
  const [point, position] = [positionOf(tool.pose), positionOf(mark.pose)];
  const { centre, radius } = leverage.range;
  const offPlane = rig.layout.planar && mark.frame === 0 ? Math.abs(position[2] - centre[2]) : 0;
  const beyond = Math.max(distance(centre, position) - radius, offPlane);
  if (beyond > tolerance)
    return { status: "out-of-reach", reason: `the place for ${name} is out of reach, by ${brief(beyond, 3)} or more` };

  const { robot, pairs } = checker.scene;
  const body = robot.bodyByName.get(link);
  const against = pairs.find(
    ({ fixed, moving }) =>
      moving === body &&
      mark.frame === 0 &&
      fixed.frame === 0 &&
      distance(fixed.ball.centre, position) < fixed.ball.radius &&
      depthIn(fixed.parts[0], position) > tolerance,
  );
  // A tool's centre may lie between the fingers, and so within an obstacle.
  if (!against || !body?.parts.some((part) => depthIn(part, point) >= -robot.margin)) return undefined;
  return { status: "in-collision", reason: `the place for ${name} lies inside ${against.fixed.name}` };
}

/** Once a search has tried in vain. It drops the obstacles, the constraints and the limits in turn, until the goal is met. */
export function diagnose(search: TargetSearch): Diagnosis {
  const { stage, conditions, blocked } = search;
  if (blocked.length > 0) {
    const faults = commonestFirst(blocked.map((state) => stage.contactFault(state) as string));
    const reason = `every way that was found to meet it is in collision: ${faults.slice(0, 3).join(", or ")}`;
    return { status: "in-collision", reason };
  }

  const { constraints, rig, maker } = stage;
  const { space } = rig;
  const attempts = (within: AxisSpace): { state: State; met: boolean }[] => {
    const [solver, random] = [new Solver(maker.posture, conditions, within), new Random(1)];
    return Array.from({ length: TRIES }, () => {
      const state = space.newState();
      space.sample(random, state);
      return { state, met: solver.settle(state, NEAR_RIM) };
    });
  };
  const limited = attempts(space);
  const breaches = limited.flatMap(({ state, met }) => (met && constraints?.breachAt(state)) || []);
  if (constraints && breaches.length > 0) {
    const slightest = least(breaches, ({ condition, miss }) => miss / condition.tolerance);
    return { status: "breaks-constraint", reason: `where it is met, ${constraints.describe(slightest)}` };
  }

  const beyond = attempts(space.withoutLimits()).flatMap(({ state, met }) => (met ? [turnedBack(state, stage)] : []));
  const fault = beyond.length > 0 && stage.limitFault(least(beyond, (state) => excessOf(state, space)));
  if (fault) return { status: "beyond-limit", reason: `it is met only beyond a limit, such as where ${fault}` };

  const nearest = least(limited, ({ state }) => {
    maker.posture.stand(state);
    return Math.hypot(...conditions.map((condition) => condition.measure(maker.posture) / condition.unit));
  });
  const missed = search.missed(nearest.state);
  const reason = missed
    ? `it is out of reach: at the nearest that was found, ${describeMiss(missed.condition, missed.miss)}`
    : "no try reached it, though more tries may";
  return { status: "out-of-reach", reason };
}

/** With each joint that turns brought as near to its range as whole turns can. */
function turnedBack(state: State, { rig }: RobotStage): State {
  const slides = (i: number): boolean => rig.frames.some((frame) => frame.slides && frame.coordinate === i);
  return state.map((value, i) => {
    const { lower, upper } = rig.space.axes[i];
    return slides(i) ? value : value - TURN * Math.round((value - (lower + upper) / 2) / TURN);
  });
}

function excessOf(state: State, { axes }: AxisSpace): number {
  return axes.reduce((sum, { lower, upper }, i) => sum + Math.max(0, lower - state[i], state[i] - upper), 0);
}

function least<Item>(items: readonly Item[], measure: (item: Item) => number): Item {
  const measures = items.map(measure);
  return items[Math.max(0, measures.indexOf(Math.min(...measures)))];
}

function commonestFirst(texts: readonly string[]): string[] {
  const count = (text: string): number => texts.filter((other) => other === text).length;
  return [...new Set(texts)].sort((a, b) => count(b) - count(a));
}
