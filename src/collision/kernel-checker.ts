import type { State } from "../spaces/space.ts";
import type { Block, Pair } from "./body.ts";
import { type Interrupt, NEVER } from "./checker.ts";
import type { Effort, Kernel } from "./kernel/kernel.ts";
import { CLEAR, TOUCHING } from "./kernel/layout.ts";
import { prepareRig } from "./kernel/rig-tables.ts";
import { findNested } from "./nesting.ts";
import { PlainChecker, SPARSE_TRAVEL } from "./plain-checker.ts";
import type { Scene } from "./scene.ts";

const STATE: Effort = { sphereTravel: Infinity, doubtTravel: Infinity, finestTravel: Infinity, proving: true };
const SPARSE: Effort = { sphereTravel: 0, doubtTravel: SPARSE_TRAVEL, finestTravel: SPARSE_TRAVEL, proving: false };
const PROOF: Effort = { sphereTravel: 1 / 8, doubtTravel: 1 / 24, finestTravel: 1 / 1000, proving: true };
/** A rigid body's path bends little, so one exact test proves a long span, and doubts go to it uncut. */
const RIGID_PROOF: Effort = { ...PROOF, sphereTravel: Infinity, doubtTravel: Infinity };
const RIGID_SPARSE: Effort = { ...SPARSE, doubtTravel: 2 * SPARSE_TRAVEL, finestTravel: 2 * SPARSE_TRAVEL };
/** The most exact tests that a quick proof makes, and a quick look. */
const QUICK_STEPS = 48;
const GLANCING_STEPS = 256;

/** The default checker. The kernel settles what spheres can, and the exact shapes settle its doubts. */
export class KernelChecker extends PlainChecker {
  private readonly proof: Effort;
  private readonly sparse: Effort;
  /** None for a rigid body, whose hollows are what its problems are about. */
  private readonly hollows: Set<Pair> | undefined;
  private outcome: number = CLEAR;

  constructor(
    private readonly kernel: Kernel,
    scene: Scene,
    interrupt?: Interrupt,
  ) {
    super(scene, interrupt);
    prepareRig(scene.robot);
    const { joints, spinFrame } = scene.robot.rig;
    this.hollows = joints.length > 0 ? new Set() : undefined;
    this.proof = joints.length > 0 ? PROOF : RIGID_PROOF;
    // A body that does not tumble is proven for less than it costs to sample.
    this.sparse = joints.length > 0 ? SPARSE : spinFrame > 0 ? RIGID_SPARSE : RIGID_PROOF;
  }

  override isFree(state: State): boolean {
    if (!this.test(state, state, STATE, Infinity, NEVER)) return false;
    const { motion } = this.scene.robot;
    motion.place(1);
    return !findNested(motion, this.scene.nestablePairs());
  }

  override looksFree(from: State, to: State): boolean {
    return this.test(from, to, this.sparse, Infinity, this.interrupt);
  }

  override looksClear(from: State, to: State): boolean {
    return this.test(from, to, this.sparse, GLANCING_STEPS, this.interrupt);
  }

  override certify(from: State, to: State): boolean {
    return this.test(from, to, this.proof, Infinity, this.interrupt);
  }

  override certifyQuickly(from: State, to: State): boolean {
    // Proofs among meshes are dear, and most motions that are tried this way fail a glance.
    if (this.scene.crosses && !this.looksFree(from, to)) return false;
    return this.test(from, to, this.proof, QUICK_STEPS, this.interrupt);
  }

  override block(): Block | undefined {
    return this.outcome === TOUCHING ? this.kernel.block(this.scene, this.scene.robot.motion.lend()) : super.block();
  }

  private test(from: State, to: State, effort: Effort, mostSteps: number, interrupt: Interrupt): boolean {
    const { kernel, scene } = this;
    const { motion, exact, glance, rig } = scene.robot;
    motion.set(from, to);
    const outcome = kernel.sweep(scene, effort, from === to);
    this.outcome = outcome;
    if (outcome === TOUCHING) return false;
    if (outcome === CLEAR) {
      kernel.passDoubts(scene, effort, from === to);
      if (glance.run()) return exact.run(mostSteps, interrupt, this.hollows);
      exact.clear();
      return false;
    }
    // The arena is full. Half the motion needs less of it.
    const middle = rig.space.newState();
    rig.space.interpolate(from, to, 0.5, middle);
    return (
      !interrupt() &&
      this.test(from, middle, effort, mostSteps, interrupt) &&
      this.test(middle, to, effort, mostSteps, interrupt)
    );
  }
}
