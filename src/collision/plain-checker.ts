import { moveBall } from "../geometry/ball.ts";
import { HullDistance } from "../geometry/hull-distance.ts";
import { compose, relative, transformPoint } from "../math/transform.ts";
import { distance } from "../math/vec3.ts";
import { speedOf } from "../robots/levers.ts";
import type { State } from "../spaces/space.ts";
import type { Block, Pair } from "./body.ts";
import { type Checker, type Contact, type Interrupt, NEVER } from "./checker.ts";
import { findNested } from "./nesting.ts";
import type { Scene } from "./scene.ts";

/** Sparse tests lie so close that no point of the robot is ever farther from one than this share of its size. */
export const SPARSE_TRAVEL = 1 / 12;

/** The reference checker: exact shapes only, and no WebAssembly. It also explains contacts and measures clearance. */
export class PlainChecker implements Checker {
  constructor(
    readonly scene: Scene,
    protected readonly interrupt: Interrupt = NEVER,
  ) {}

  isFree(state: State): boolean {
    return !this.contact(state);
  }

  looksFree(from: State, to: State): boolean {
    const { motion, exact, size, movers } = this.scene.robot;
    motion.set(from, to);
    const speed = Math.max(0, ...movers.map(({ leverage }) => speedOf(leverage, motion.rates)));
    const count = Math.ceil(speed / (2 * SPARSE_TRAVEL * size)) || 1;
    for (let i = count; i > 0; i--) {
      for (const pair of this.scene.pairs) exact.add(pair, i / count, i / count);
      if (!exact.run(Infinity, this.interrupt)) return false;
    }
    return true;
  }

  /** Like `looksFree`, but also false where it would take long to tell. */
  looksClear(from: State, to: State): boolean {
    return this.looksFree(from, to);
  }

  certify(from: State, to: State): boolean {
    return this.sweep(from, to, this.interrupt);
  }

  certifyQuickly(from: State, to: State): boolean {
    return this.certify(from, to);
  }

  /** Proves every state within the limits that differs from one of the motion by at most `stray`, in each coordinate. */
  certifyAround(from: State, to: State, stray: State): boolean {
    const { motion, rig } = this.scene.robot;
    motion.strays = Float64Array.from(rig.frames, ({ coordinate, multiplier }) => multiplier * stray[coordinate]);
    try {
      return this.certify(from, to);
    } finally {
      motion.strays = undefined;
    }
  }

  /** What the last test of a motion found in the way, if it can tell. Precondition: that test failed. */
  block(): Block | undefined {
    const { exact, motion } = this.scene.robot;
    return exact.blocker && { pair: exact.blocker, at: exact.blockedAt, poses: motion.poses };
  }

  /** Two things that touch in this state, if any do. */
  contact(state: State): Contact | undefined {
    const { exact, motion } = this.scene.robot;
    this.sweep(state, state, NEVER);
    motion.place(0);
    if (exact.blocker) return contactOf(exact.blocker);
    const nested = findNested(motion, this.scene.nestablePairs());
    if (!nested) return undefined;
    const { fixed, moving } = nested;
    const [{ solid, pose }] = fixed.parts;
    const centre = transformPoint(relative(pose, motion.poses[moving.frame]), moving.ball.centre);
    const enclosed = fixed.shelled && fixed.index >= this.scene.robot.bodies.length && solid.contains(centre);
    return { between: [moving.name, fixed.name], padded: false, enclosed };
  }

  /** A contact on the motion, and the share of the motion at which it was found. It need not be the first. */
  contactAlong(from: State, to: State): (Contact & { readonly at: number }) | undefined {
    const { exact } = this.scene.robot;
    this.sweep(from, to, NEVER);
    const contact = contactOf(exact.blocker);
    return contact && { ...contact, at: exact.blockedAt };
  }

  /** The least distance between two things that must not touch, less any padding. 0 in contact. */
  clearance(state: State): number {
    if (!this.isFree(state)) return 0;
    const { robot, pairs, remotePairs } = this.scene;
    const { poses } = robot.motion;
    robot.motion.stand(state);
    const roughGap = ({ fixed, moving, padding }: Pair): number => {
      const [a, b] = [moveBall(fixed.ball, poses[fixed.frame]), moveBall(moving.ball, poses[moving.frame])];
      return Math.max(0, distance(a.centre, b.centre) - a.radius - b.radius) - padding;
    };
    const nearestFirst = [...pairs, ...remotePairs]
      .map((pair) => ({ pair, gap: roughGap(pair) }))
      .sort((a, b) => a.gap - b.gap);
    const measure = new HullDistance();
    let least = Infinity;
    for (const { pair, gap } of nearestFirst) {
      if (gap >= least) break;
      const { fixed, moving, padding } = pair;
      for (const a of fixed.parts) {
        const poseA = compose(poses[fixed.frame], a.pose);
        for (const b of moving.parts) {
          const poseB = compose(poses[moving.frame], b.pose);
          least = Math.min(least, measure.between(a.hull, poseA, b.hull, poseB, least + padding) - padding);
        }
      }
    }
    return least;
  }

  private sweep(from: State, to: State, interrupt: Interrupt): boolean {
    const { motion, exact } = this.scene.robot;
    motion.set(from, to);
    for (const pair of this.scene.pairs) exact.add(pair, 0, from === to ? 0 : 1);
    return exact.run(Infinity, interrupt);
  }
}

function contactOf(pair: Pair | undefined): Contact | undefined {
  return pair && { between: [pair.moving.name, pair.fixed.name], padded: pair.padding > 0 };
}
