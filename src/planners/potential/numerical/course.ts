import type { Scene } from "../../../collision/scene.ts";
import { InputError } from "../../../errors/input-error.ts";
import { depthIn } from "../../../geometry/depth.ts";
import { relative, transformPoint } from "../../../math/transform.ts";
import { distance, type Vec3 } from "../../../math/vec3.ts";
import { leverageOf } from "../../../robots/levers.ts";
import type { ControlPoint } from "../../../robots/point-targets.ts";
import type { State } from "../../../spaces/space.ts";
import { chooseControlPoints } from "./control-points.ts";
import { jacobianBounds } from "./jacobian-bounds.ts";
import type { NumericalProblem } from "./problem.ts";
import { Stance } from "./stance.ts";
import { StepTest } from "./step-test.ts";
import { type Unit, unitsOf } from "./units.ts";

/** A control point in a query. Places are in the frame of the bitmaps. */
interface Lead extends ControlPoint {
  readonly start: Vec3;
  /** One for each goal. */
  readonly goals: readonly Vec3[];
  readonly tolerance: number;
  /** It stays at least this far from every obstacle. */
  readonly thickness: number;
}

/** All of a query that is the same at every level of the pyramid. */
export class Course {
  readonly leads: readonly Lead[];
  readonly bounds: readonly number[];
  readonly units: readonly Unit[];
  /** Its frames are seen from that of the bitmaps. */
  readonly stance: Stance;
  /** Nothing for a robot with links, which the collision engine tests against each other and the world in one pass. */
  readonly test: StepTest | undefined;

  constructor(
    readonly problem: NumericalProblem,
    count: number | undefined,
  ) {
    const { scene, base, workspace, start, goals, region } = problem;
    const { rig, movers } = scene.robot;
    const targets = region?.points?.targets;
    if (targets && count !== undefined)
      throw new InputError("controlPoints is for a goal configuration; a goal of positions brings its own");
    this.stance = new Stance(rig, relative(workspace.frame, base));
    this.units = unitsOf(scene.robot);
    const points = targets ?? this.units.flatMap((unit) => chooseControlPoints(scene.robot, unit, goals[0], count));
    this.leads = points.map(({ frame, point }, i) => ({
      frame,
      point,
      start: this.placeOf(points[i], start),
      goals: targets
        ? [transformPoint(this.stance.poses[0], targets[i].position)]
        : goals.map((goal) => this.placeOf(points[i], goal)),
      tolerance: targets?.[i].tolerance ?? 0,
      thickness: thicknessAt(points[i], scene),
    }));
    const ofPoints = points.map(({ frame, point }) => leverageOf(rig, 0, frame, { centre: point, radius: 0 }));
    this.bounds = jacobianBounds(rig, [...movers.map(({ leverage }) => leverage), ...ofPoints]);
    this.test =
      problem.rigid && workspace.complete ? new StepTest(scene, workspace, this.units, this.stance) : undefined;
  }

  /** Whether each control point is within this distance of a goal's place for it. */
  isNear(state: State, within: number): boolean {
    this.stance.take(state);
    return this.leads.every((lead) => {
      const place = this.stance.placeOf(lead);
      return lead.goals.some((goal) => distance(place, goal) <= within + lead.tolerance);
    });
  }

  /** To the nearest goal state, in the space's metric. */
  distanceToGoal(state: State): number {
    const { goals, space } = this.problem;
    let least = Infinity;
    for (const goal of goals) least = Math.min(least, space.distance(state, goal));
    return least;
  }

  /** A goal state that one proven motion leads to. */
  goalFrom(state: State): State | undefined {
    const { goals, region, checker } = this.problem;
    if (!region?.points) return goals.find((goal) => checker.certify(state, goal));
    const end = state.slice();
    if (region.contains(end)) return end;
    return region.points.approach(end) && checker.certify(state, end) ? end : undefined;
  }

  /** The other unit that is nearest to this one, if there is any. */
  blockerOf(unit: Unit, state: State): { blocker?: Unit; gap: number } {
    const others = this.units.filter((other) => other !== unit);
    const gaps = others.map((other) => this.gapBetween(unit, other, state));
    const gap = Math.min(...gaps);
    return { blocker: others[gaps.indexOf(gap)], gap };
  }

  /** Between the balls around their links. */
  gapBetween(one: Unit, other: Unit, state: State): number {
    const { poses } = this.stance;
    this.stance.take(state);
    let least = Infinity;
    for (const { body: a } of one.movers) {
      const centre = transformPoint(poses[a.frame], a.ball.centre);
      for (const { body: b } of other.movers) {
        const apart = distance(centre, transformPoint(poses[b.frame], b.ball.centre));
        least = Math.min(least, apart - a.ball.radius - b.ball.radius);
      }
    }
    return least;
  }

  private placeOf(point: ControlPoint, state: State): Vec3 {
    this.stance.take(state);
    return this.stance.placeOf(point);
  }
}

function thicknessAt({ frame, point }: ControlPoint, { robot, padding }: Scene): number {
  const parts = robot.bodies.flatMap((body) => (body.frame === frame ? body.parts : []));
  return Math.max(0, ...parts.map((part) => depthIn(part, point) + padding));
}
