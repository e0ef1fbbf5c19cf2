import type { LinkBody } from "../../../collision/body.ts";
import type { Scene } from "../../../collision/scene.ts";
import { angleBetween } from "../../../math/quaternion.ts";
import { clamp } from "../../../math/scalar.ts";
import { norm } from "../../../math/vec3.ts";
import { QUATERNION } from "../../../spaces/floating-space.ts";
import type { State } from "../../../spaces/space.ts";
import { BitmapTest } from "./bitmap-test.ts";
import type { Stance } from "./stance.ts";
import type { Unit } from "./units.ts";
import type { Workspace } from "./workspace.ts";

/** `"cramped"`: a body comes within about a cell of a blocked one. `"unsure"`: it was so at the outset, or the balls around two bodies meet. */
export type Verdict = "free" | "blocked" | "cramped" | "unsure";

/** A rigid body that moves about. Its position is in a state from its first degree on. */
interface Rover {
  readonly body: LinkBody;
  readonly degrees: readonly number[];
  /** About its position. */
  readonly radius: number;
  readonly isBall: boolean;
  /** Those that it must not touch. */
  readonly others: Rover[];
}

/** Tests the steps of rigid bodies against the finest bitmap, and against each other. It proves no path: the engine does. */
export class StepTest {
  private readonly rovers: Rover[];
  private readonly bitmap: BitmapTest;
  private readonly between: State;

  /** Precondition: each unit is one body of one part that moves freely, and there is no other body. */
  constructor(
    private readonly scene: Scene,
    private readonly workspace: Workspace,
    units: readonly Unit[],
    private readonly stance: Stance,
  ) {
    this.bitmap = new BitmapTest(workspace.grid, scene.padding + scene.robot.margin);
    this.between = scene.robot.rig.space.newState();
    this.rovers = units.map(({ movers: [{ body }], degrees }) => ({
      body,
      degrees,
      radius: norm(body.ball.centre) + body.ball.radius,
      isBall: !body.shelled && norm(body.ball.centre) === 0,
      others: [],
    }));
    for (const { fixed, moving } of scene.pairs) {
      const [one, other] = [fixed, moving].map((body) => this.rovers.find((rover) => rover.body === body));
      if (one && other) {
        one.others.push(other);
        other.others.push(one);
      }
    }
  }

  /** Of a straight motion. Precondition: `from` is free. `roomy` says that it counts as clear of the world too. */
  judge(from: State, to: State, roomy = false): Verdict {
    let verdict: Verdict = "free";
    for (const rover of this.rovers) {
      const travel = this.travelOf(rover, from, to);
      if (travel === 0) continue;
      for (const next of rover.others) {
        if (!this.meet(rover, next, from, to)) continue;
        if (rover.isBall && next.isBall) return "blocked";
        verdict = "unsure";
      }
      if (!this.isClear(rover, from, to, travel)) return roomy || this.hasRoom(rover, from) ? "cramped" : "unsure";
    }
    return verdict;
  }

  /** Whether the bitmap shows every body to be clear of the world. */
  isRoomy(state: State): boolean {
    return this.rovers.every((rover) => this.hasRoom(rover, state));
  }

  /** No point of the body moves farther. */
  private travelOf({ degrees, radius }: Rover, from: State, to: State): number {
    const { space } = this.scene.robot.rig;
    const axes = this.workspace.grid.dimension;
    let squared = 0;
    for (let axis = 0; axis < axes; axis++) squared += (to[degrees[axis]] - from[degrees[axis]]) ** 2;
    if (degrees.length === axes) return Math.sqrt(squared);
    const turn = axes === 3 ? angleBetween(from, to, QUATERNION) : Math.abs(space.change(from, to, degrees[axes]));
    return Math.sqrt(squared) + radius * turn;
  }

  private hasRoom(rover: Rover, state: State): boolean {
    return this.roomAt(rover, state, this.workspace.grid.resolution / 2) >= this.workspace.grid.resolution / 4;
  }

  /** Goes back from the end, each time by as much as there is room. No point moves farther than `travel` in all. */
  private isClear(rover: Rover, from: State, to: State, travel: number): boolean {
    const { resolution } = this.workspace.grid;
    for (let left = travel, state = to; ; state = this.between) {
      const room = this.roomAt(rover, state, Math.max(left, resolution / 2));
      if (room < resolution / 4) return false;
      left -= room;
      if (left <= 0) return true;
      this.scene.robot.rig.space.interpolate(from, to, left / travel, this.between);
    }
  }

  private roomAt({ body }: Rover, state: State, enough: number): number {
    this.stance.take(state);
    return this.bitmap.roomFor(body, this.stance.poses[body.frame], enough);
  }

  /** Whether the balls around two bodies meet while their centres move in straight lines. */
  private meet(one: Rover, other: Rover, from: State, to: State): boolean {
    let [apart, closing, speed] = [0, 0, 0];
    for (let axis = 0; axis < this.workspace.grid.dimension; axis++) {
      const a = one.degrees[axis];
      const b = other.degrees[axis];
      const offset = from[a] - from[b];
      const change = to[a] - to[b] - offset;
      apart += offset * offset;
      closing -= offset * change;
      speed += change * change;
    }
    const time = speed > 0 ? clamp(closing / speed, 0, 1) : 0;
    return (
      apart - time * (2 * closing - time * speed) <= (one.radius + other.radius + 2 * this.scene.robot.margin) ** 2
    );
  }
}
