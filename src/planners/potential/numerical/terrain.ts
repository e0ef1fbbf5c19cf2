import type { Path, State } from "../../../spaces/space.ts";
import type { Arbitration } from "./arbitration.ts";
import type { Bitmap } from "./bitmap.ts";
import type { Course } from "./course.ts";
import { Lattice, type Node } from "./lattice.ts";
import { NodeList } from "./nodes.ts";
import type { WorkspacePotential } from "./workspace-potential.ts";

/** One level of the pyramid, and how it is searched. */
export interface Level {
  readonly bitmap: Bitmap;
  /** One for each control point. */
  readonly potentials: readonly WorkspacePotential[];
  /** How far one step along one degree may move a point of the robot. */
  readonly travel: number;
  /** No level is finer, so what the bitmap cannot tell goes to the exact shapes. */
  readonly last: boolean;
}

/** A goal is tried from where the control points are within this many cells of it. */
const NEAR = 4;
const NEAR_A_MINIMUM = 8;
/** The weight of the pull of a goal configuration on the joints. Control points cannot tell an arm's postures apart. */
const POSTURE = 1;

/** What a planner sees at one level: a lattice of states, a potential over it, and which steps are free. */
export class Terrain {
  readonly lattice: Lattice;
  /** The workspace potentials of the node whose height was asked last. */
  readonly values: Float64Array;
  /** How many steps have been tested. */
  tested = 0;
  private readonly from: State;
  private readonly to: State;
  /** For each control point, the stamp of its frame when its potential was read. */
  private readonly stamps: Float64Array;
  /** No step needs to ask whether it begins with room: all do if the start has it, and the last level does not care. */
  private readonly roomy: boolean;
  /** In cells, for a unit of distance from a goal configuration. */
  private readonly posture: number;

  constructor(
    readonly course: Course,
    readonly level: Level,
    private readonly arbitrate: Arbitration,
  ) {
    const { scene, start, goals, space, rigid } = course.problem;
    this.lattice = new Lattice(scene.robot.rig.space, start, course.bounds, level.travel);
    this.values = new Float64Array(course.leads.length);
    this.stamps = new Float64Array(course.leads.length).fill(-1);
    const lever = course.bounds.reduce((sum, bound) => sum + bound) / course.bounds.length;
    // A robot that moves about would be pulled straight at the walls.
    const { base, arena } = scene.robot.rig.layout;
    const stands = !rigid && !base && !arena;
    this.posture = stands && goals.length > 0 ? (POSTURE * lever) / level.bitmap.side : 0;
    this.roomy = level.last || course.test?.isRoomy(start) === true;
    [this.from, this.to] = [space.newState(), space.newState()];
  }

  /** The potential in configuration space, in cells. */
  height(node: Node): number {
    const { values, stamps, course } = this;
    const { leads, stance } = course;
    const { potentials } = this.level;
    stance.take(this.lattice.stateOf(node, this.to));
    for (let i = 0; i < leads.length; i++) {
      const { frame, point } = leads[i];
      if (stamps[i] === stance.stamps[frame]) continue;
      stamps[i] = stance.stamps[frame];
      const p = stance.poses[frame];
      values[i] = potentials[i].at(
        p[0] * point[0] + p[1] * point[1] + p[2] * point[2] + p[9],
        p[3] * point[0] + p[4] * point[1] + p[5] * point[2] + p[10],
        p[6] * point[0] + p[7] * point[1] + p[8] * point[2] + p[11],
      );
    }
    return this.arbitrate(values) + (this.posture > 0 ? this.posture * course.distanceToGoal(this.to) : 0);
  }

  /** It begins at the start by default. */
  newTrail(first = this.lattice.newNode()): NodeList {
    const trail = new NodeList(this.lattice.degrees);
    trail.push(first);
    return trail;
  }

  /** False only if no step to the node can be free. */
  mayBeFree(node: Node): boolean {
    const { course } = this;
    const state = this.lattice.stateOf(node, this.to);
    if (course.test && !this.level.last) return course.test.isRoomy(state);
    return course.problem.checker.isFree(state);
  }

  /** Whether the step between two neighbours is free all along. Precondition: the first is free. */
  canMove(one: Node, other: Node): boolean {
    const { lattice, course } = this;
    this.tested++;
    const from = lattice.stateOf(one, this.from);
    const to = lattice.stateOf(other, this.to);
    const verdict = course.test?.judge(from, to, this.roomy) ?? "unsure";
    if (verdict === "free") return true;
    if (verdict === "blocked" || (verdict === "cramped" && !this.level.last)) return false;
    return course.problem.checker.certify(from, to);
  }

  /** A goal state that one more motion leads to, if the node is near one. A minimum is worth a try from farther off. */
  finish(node: Node, atMinimum: boolean): State | undefined {
    const { course } = this;
    const state = this.lattice.stateOf(node, this.from);
    const anyway = atMinimum && course.problem.goals.length > 0;
    const near = anyway || course.isNear(state, (atMinimum ? NEAR_A_MINIMUM : NEAR) * this.level.bitmap.side);
    return near ? course.goalFrom(state) : undefined;
  }

  stateOf(node: Node): State {
    return this.lattice.stateOf(node, this.course.problem.space.newState());
  }

  /** The states of a trail of steps, and then its end. */
  pathOf(trail: NodeList, end: State): Path {
    const node = this.lattice.newNode();
    const between = Array.from({ length: trail.length - 1 }, (_, i) => this.stateOf(trail.read(i + 1, node)));
    return [this.course.problem.start, ...between, end];
  }
}
