import type { Transform } from "../../math/transform.ts";
import { speedOf } from "../../robots/levers.ts";
import { Heap } from "../../wasm/heap.ts";
import type { Block, Pair } from "../body.ts";
import type { RiggedRobot } from "../rigged-robot.ts";
import type { Scene } from "../scene.ts";
import { emitKernel } from "./emit-sweep.ts";
import { writeHeeded } from "./heeded.ts";
import { ALL_LANES, BATCH, DOUBT, FRAME, HEADER, HEADER_ADDRESS, LINK, NODE, PIECE, ROUNDING } from "./layout.ts";
import { type RigTables, writeRig } from "./rig-tables.ts";
import { writeScene } from "./scene-tables.ts";

/** How finely a sweep looks. Travels are shares of the robot's size. */
export interface Effort {
  readonly sphereTravel: number;
  readonly doubtTravel: number;
  readonly finestTravel: number;
  /** Whole spans must be proven. Otherwise only instants are tested. */
  readonly proving: boolean;
}

const LAST_LANE = 0b1000;
/** The bit of `exempt` for a pair that its refuge holds on this motion. */
const SHELTERED = 2;
/** Spans are float32, so they are widened by this to make sure that neighbours meet. */
const TIME_ROUNDING = 1e-6;

let compiled: WebAssembly.Module | undefined;

/** An instance of the SIMD kernel. It holds one scene at a time, and swaps when it is asked about another. */
export class Kernel {
  private readonly heap: Heap;
  private readonly run: (lanes: number, pinned: number) => number;
  private loaded: { readonly robot: RiggedRobot; readonly tables: RigTables; scene: Scene | undefined } | undefined;
  private firstPiece = 0;

  /** Nothing where WebAssembly or its SIMD is missing or forbidden. */
  static create(): Kernel | undefined {
    const bytes = compiled ? undefined : emitKernel();
    try {
      compiled ??= new WebAssembly.Module(bytes as Uint8Array<ArrayBuffer>);
      return new Kernel(new WebAssembly.Instance(compiled));
    } catch {
      return undefined;
    }
  }

  private constructor({ exports }: WebAssembly.Instance) {
    this.heap = new Heap(exports.memory as WebAssembly.Memory);
    this.run = exports.sweep as Kernel["run"];
    this.loaded = undefined;
  }

  /** Tests the motion that the scene's robot is set to. Returns `CLEAR` (but for the doubts), `TOUCHING` or `FULL`. */
  sweep(scene: Scene, effort: Effort, still: boolean): number {
    const { frames, links } = this.load(scene);
    const { motion, rig, reach, margin, size } = scene.robot;
    const { heap } = this;
    let travel = 0;
    for (let i = 1; i < rig.frames.length; i++) {
      const rate = motion.rates[i];
      heap.setFloat(frames + i * FRAME.size + FRAME.value, motion.values[i]);
      heap.setFloat(frames + i * FRAME.size + FRAME.rate, rate);
      if (rig.frames[i].floats) heap.setFloats(frames + i * FRAME.size + FRAME.origin, motion.origins[i]);
      travel += Math.abs(rate) * (rig.frames[i].slides ? 1 : reach);
    }
    for (const refuge of scene.robot.refuges) {
      const { fixed, moving } = refuge.pair;
      const word = heap.getInt(links + fixed.index * LINK.size + LINK.exempt) + 4 * moving.index;
      heap.setInt(word, (heap.getInt(word) & ~SHELTERED) | (refuge.holds(motion, 0, 1) ? SHELTERED : 0));
    }
    // Each joint adds its rounding to all that it carries: in places, and in velocities and times.
    const rounding = ROUNDING * (rig.depth + 1) * (3 * reach + travel);
    heap.setFloat(HEADER_ADDRESS + HEADER.apart, margin + rounding + widestStray(scene.robot));
    heap.setFloat(HEADER_ADDRESS + HEADER.touching, margin - rounding);
    heap.setFloat(HEADER_ADDRESS + HEADER.sphereTravel, effort.sphereTravel * size);
    heap.setFloat(HEADER_ADDRESS + HEADER.doubtTravel, effort.doubtTravel * size);
    heap.setFloat(HEADER_ADDRESS + HEADER.finestTravel, effort.finestTravel * size);
    heap.setInt(HEADER_ADDRESS + HEADER.proving, effort.proving ? ALL_LANES : 0);
    return this.run(still ? LAST_LANE : ALL_LANES, effort.proving ? 0 : LAST_LANE);
  }

  /** Hands the last sweep's doubts to the exact shapes: as spans if it was proving, and else as instants. */
  passDoubts(scene: Scene, { proving }: Effort, still: boolean): void {
    const { heap } = this;
    const { robot } = scene;
    const last = heap.getInt(HEADER_ADDRESS + HEADER.doubts);
    for (let doubt = heap.getInt(HEADER_ADDRESS + HEADER.top) - DOUBT.size; doubt >= last; doubt -= DOUBT.size) {
      const lanes = heap.getInt(doubt + DOUBT.lanes);
      const pair = this.pairAt(scene, doubt + DOUBT.fixed, doubt + DOUBT.moving);
      const half = proving && !still ? heap.getFloat(doubt + DOUBT.half) + TIME_ROUNDING : 0;
      for (let lane = 3; lane >= 0; lane--) {
        if ((lanes & (1 << lane)) === 0) continue;
        const last = heap.getFloat(doubt + DOUBT.times + 4 * lane);
        // Neighbouring spans join, since one exact test often proves them all.
        while (proving && lane > 0 && lanes & (1 << (lane - 1))) lane--;
        const first = heap.getFloat(doubt + DOUBT.times + 4 * lane);
        const from = Math.max(0, first - half);
        const to = Math.min(1, last + half);
        if (pair.refuge?.holds(robot.motion, from, to)) continue;
        pair.refuge?.pay();
        if (!proving && pair.crosses) robot.glance.add(pair, first);
        else robot.exact.add(pair, from, to);
      }
    }
  }

  /** What the last sweep found touching. Writes the frames at that instant to `poses`. */
  block(scene: Scene, poses: readonly Transform[]): Block {
    const { heap } = this;
    const { floats } = heap;
    const lane = heap.getInt(HEADER_ADDRESS + HEADER.blockedLane);
    const first = ((this.load(scene).frames + FRAME.rotation) >> 2) + lane;
    for (let frame = 1; frame < poses.length; frame++) {
      const pose = poses[frame];
      for (let k = 0; k < 12; k++) pose[k] = floats[first + frame * (FRAME.size >> 2) + 4 * k];
    }
    return {
      pair: this.pairAt(scene, HEADER_ADDRESS + HEADER.blocker, HEADER_ADDRESS + HEADER.blocked),
      at: heap.getFloat(heap.getInt(HEADER_ADDRESS + HEADER.batch) + BATCH.times + 4 * lane),
      poses,
    };
  }

  /** From the addresses of the two words that point to its bodies. */
  private pairAt(scene: Scene, fixedAt: number, movingAt: number): Pair {
    const { heap } = this;
    const { links } = this.load(scene);
    const fixed = heap.getInt(fixedAt);
    const moving = scene.robot.bodies[(heap.getInt(movingAt) - links) / LINK.size];
    if (fixed < heap.getInt(HEADER_ADDRESS + HEADER.linksTo))
      return scene.robot.pairOf((fixed - links) / LINK.size, moving);
    return scene.pairOf(scene.obstacles.body((heap.getInt(fixed + NODE.items) - this.firstPiece) / PIECE.size), moving);
  }

  private load(scene: Scene): RigTables {
    const { robot } = scene;
    if (this.loaded?.robot !== robot) this.loaded = { robot, tables: writeRig(this.heap, robot), scene: undefined };
    const { scene: before, tables } = this.loaded;
    if (before === scene) return tables;
    if (before?.tree !== scene.tree) this.firstPiece = writeScene(this.heap, tables, scene);
    if (scene.part || before?.part) writeHeeded(this.heap, tables, scene);
    this.loaded.scene = scene;
    return this.loaded.tables;
  }
}

/** The farthest that any point of a pair can be from its place on the motion, in a tube round it. */
function widestStray({ motion: { strays }, movers, pairs }: RiggedRobot): number {
  if (!strays) return 0;
  const wider = (widest: number, { leverage }: Pick<Pair, "leverage">): number =>
    Math.max(widest, speedOf(leverage, strays));
  return (1 + ROUNDING) * pairs.reduce(wider, movers.reduce(wider, 0));
}
