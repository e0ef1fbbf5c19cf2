import { LEAST_DROP } from "./gradient-motion.ts";
import type { Node } from "./lattice.ts";
import type { NodeList } from "./nodes.ts";
import type { Terrain } from "./terrain.ts";
import type { Unit } from "./units.ts";

/** A step along one degree. */
export interface Push {
  readonly degree: number;
  readonly by: number;
}

/** The potential has really fallen once it is lower by this many cells. Less may be the grain of the bitmap. */
export const DIP = 1;
/** A robot that is in the way gets this many steps to clear it, */
const STEPS_ASIDE = 3;
/** and one that is jammed gets this many to show that pushing pays. */
const JAM_STEPS = 8;

/** Moves over a terrain one degree at a time, and keeps its trail. */
export class Walker {
  readonly node: Node;
  height: number;
  private readonly next: Node;
  /** How many more times a unit may be asked to make way for the step that is being forced. */
  private patience = 0;

  /** It stands at the end of the trail. */
  constructor(
    private readonly terrain: Terrain,
    readonly trail: NodeList,
  ) {
    this.node = trail.readLast(terrain.lattice.newNode());
    this.next = this.node.slice();
    this.height = terrain.height(this.node);
  }

  /** Goes down to a local minimum, while the held degrees stay. */
  descend(held: readonly number[]): void {
    while (this.relax(held) || this.unjam(held));
  }

  /** Lets each degree but the held ones take a step downhill. False if none can. */
  relax(held: readonly number[]): boolean {
    const before = this.height;
    for (let degree = 0; degree < this.node.length; degree++) {
      if (held.includes(degree)) continue;
      for (let by = -1; by <= 1; by += 2) if (this.leadsDown(degree, by) && this.step()) break;
    }
    return this.height < before;
  }

  /**
   * Takes a step whatever the potential says, and lets the rest relax. Other robots make way, or else the unit's other
   * degrees give. False if there is no way.
   */
  force(push: Push): boolean {
    const unit = this.unitOf(push.degree);
    const held = [push.degree];
    const gives = ({ degree, by }: Push): boolean =>
      degree !== push.degree &&
      this.aim(degree, by) &&
      this.terrain.lattice.shift(this.next, push.degree, push.by) &&
      this.step();
    if (!unit || !(this.shove(unit, push, held) || this.byHeight(unit.degrees).some(gives))) return false;
    this.relax(held);
    return true;
  }

  /** Lets a robot whose way down is blocked push on for a little, and keeps that if it leads lower on the whole. */
  private unjam(held: readonly number[]): boolean {
    const { trail, height, node } = this;
    const { length } = trail;
    for (const unit of this.terrain.course.units) {
      for (const push of this.byHeight(unit.degrees)) {
        if (held.includes(push.degree) || !this.leadsDown(push.degree, push.by)) continue;
        const still = [...held];
        for (let count = 0; count < JAM_STEPS; count++) {
          const pushed = this.leadsDown(push.degree, push.by) && this.shove(unit, push, still);
          if (!pushed && count === 0) break;
          const relaxed = this.relax(still);
          if (this.height < height - DIP) return true;
          if (!pushed && !relaxed) break;
        }
        trail.length = length;
        trail.readLast(node);
        this.height = height;
      }
    }
    return false;
  }

  /** Adds the degrees of the units that made way to `held`, lest they step straight back. */
  private shove(unit: Unit, push: Push, held: number[]): boolean {
    this.patience = 4 * STEPS_ASIDE * this.terrain.course.units.length;
    return this.shoulder([unit], push, held);
  }

  private unitOf(degree: number): Unit | undefined {
    return this.terrain.course.units.find(({ degrees }) => degrees.includes(degree));
  }

  private leadsDown(degree: number, by: number): boolean {
    return this.aim(degree, by) && this.terrain.height(this.next) < this.height - LEAST_DROP;
  }

  /** Takes a step, after moving aside the units that are in its way, which it adds to `pushed`. `chain` ends with the unit that steps, and none in it yields. */
  private shoulder(chain: readonly Unit[], { degree, by }: Push, pushed: number[]): boolean {
    const { terrain } = this;
    const unit = chain[chain.length - 1];
    for (let tries = 0; this.aim(degree, by); tries++) {
      if (this.step()) return true;
      const wanted = terrain.stateOf(this.next);
      const { blocker, gap } = terrain.course.blockerOf(unit, wanted);
      if (!blocker || gap > 0 || tries === STEPS_ASIDE || chain.includes(blocker) || this.patience-- <= 0) return false;
      if (!pushed.includes(blocker.degrees[0])) pushed.push(...blocker.degrees);
      const helps = (aside: Push): boolean =>
        this.aim(degree, by) &&
        terrain.lattice.shift(this.next, aside.degree, aside.by) &&
        terrain.course.gapBetween(unit, blocker, terrain.stateOf(this.next)) > gap;
      const ways = this.byHeight(blocker.degrees).filter(helps);
      if (!ways.some((aside) => this.shoulder([...chain, blocker], aside, pushed))) return false;
    }
    return false;
  }

  /** The steps along these degrees, from the one that leads lowest. */
  private byHeight(degrees: readonly number[]): Push[] {
    return degrees
      .flatMap((degree) =>
        [-1, 1].map((by) => ({ degree, by, height: this.aim(degree, by) ? this.terrain.height(this.next) : Infinity })),
      )
      .sort((one, other) => one.height - other.height);
  }

  private aim(degree: number, by: number): boolean {
    this.next.set(this.node);
    return this.terrain.lattice.shift(this.next, degree, by);
  }

  private step(): boolean {
    if (!this.terrain.canMove(this.node, this.next)) return false;
    this.node.set(this.next);
    this.trail.push(this.node);
    this.height = this.terrain.height(this.node);
    return true;
  }
}
