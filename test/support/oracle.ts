import { radiusOf } from "./oracle-bounds.ts";
import type { Form, JointDescription, LinkDescription, Place, SetupDescription } from "./oracle-description.ts";
import { formDistance } from "./oracle-distance.ts";
import { chain, HOME, lengthOf, mix, placeOf, times, turnAbout, unit, ZERO } from "./oracle-math.ts";

type State = readonly number[];

interface Thing {
  readonly name: string;
  /** The link that it is or, for an obstacle, nothing. */
  readonly link?: LinkDescription;
  /** The joints from the root to it. */
  readonly joints: readonly JointDescription[];
  readonly parts: readonly { readonly form: Form; readonly place: Place }[];
}

/** The first is a link. */
interface Pair {
  readonly a: Thing;
  readonly b: Thing;
  readonly padding: number;
}

export interface Approach {
  /** The distance less the padding. Not above 0 in contact. */
  readonly gap: number;
  readonly between: readonly [string, string];
  /** The share of the motion. */
  readonly at: number;
}

/**
 * Collision answers by brute force, from a description and with no code of the library's. Two things must stay apart
 * if a planned joint lies between them and nothing allows them to touch. Motions are straight and never wrap.
 */
export class Oracle {
  private readonly pairs: Pair[] = [];
  private readonly origins = new Map<JointDescription, Place>();

  constructor(readonly setup: SetupDescription) {
    const { robot, obstacles = [], padding = 0, allowed = [] } = setup;
    const things: Thing[] = obstacles.map(({ name, form, ...place }) => ({
      name,
      joints: [],
      parts: [{ form, place }],
    }));
    const exempt = new Set([...allowed, ...(robot.allowed ?? [])].flatMap(([a, b]) => [`${a}|${b}`, `${b}|${a}`]));
    for (const link of robot.links) {
      const { name, joint, shapes } = link;
      if (joint) this.origins.set(joint, placeOf(joint));
      const above = things.find((thing) => thing.link && thing.name === joint?.parent)?.joints ?? [];
      const parts = shapes.map((shape) => ({ form: shape.form, place: placeOf(shape) }));
      const a = { name, link, joints: joint ? [...above, joint] : [], parts };
      for (const b of things) {
        const moves = [...only(a, b), ...only(b, a)].some((one) => setup.group.includes(one.mimic?.joint ?? one.name));
        if (!moves || parts.length * b.parts.length === 0 || exempt.has(`${name}|${b.name}`)) continue;
        this.pairs.push({ a, b, padding: b.link ? 0 : padding });
      }
      things.push(a);
    }
  }

  /** Where each link is in the world. */
  places(state: State): Map<string, Place> {
    const places = new Map<string, Place>();
    for (const { name, joint } of this.setup.robot.links) {
      if (!joint) {
        places.set(name, this.setup.base ?? HOME);
        continue;
      }
      const value = this.value(joint, state);
      const across =
        joint.type === "prismatic"
          ? { position: times(unit(joint.axis), value), orientation: HOME.orientation }
          : { position: ZERO, orientation: turnAbout(joint.axis, value) };
      places.set(name, chain(places.get(joint.parent) as Place, chain(this.origins.get(joint) as Place, across)));
    }
    return places;
  }

  /** The least gap between two things that must stay apart, or `cap` if that is less. Not above 0 in contact. */
  gap(state: State, cap = Infinity): number {
    const places = this.places(state);
    return this.pairs.reduce((least, pair) => (least > 0 ? gapOf(pair, places, least) : least), cap);
  }

  /** The names of all that must stay apart and have a gap of less than `tolerance`, which is above 0. */
  contacts(state: State, tolerance: number): [string, string][] {
    const places = this.places(state);
    return this.pairs.filter((pair) => gapOf(pair, places, tolerance) < tolerance).map(({ a, b }) => [a.name, b.name]);
  }

  /** The first contact among states spread evenly over each motion of a path, ends included. */
  replay(path: readonly State[], stepsPerMotion: number): (Approach & { readonly motion: number }) | undefined {
    for (let motion = 0; motion + 1 < path.length; motion++) {
      for (let step = 0; step <= stepsPerMotion; step++) {
        const at = step / stepsPerMotion;
        const places = this.places(mix(path[motion], path[motion + 1], at));
        for (const pair of this.pairs) {
          const gap = gapOf(pair, places, 1e-12);
          if (gap <= 0) return { gap, between: [pair.a.name, pair.b.name], at, motion };
        }
      }
    }
    return undefined;
  }

  /**
   * An instant of the motion with a gap below `tolerance`. If there is none, the gap is proven to stay above half of
   * it. The work grows as the tolerance shrinks.
   */
  approach(from: State, to: State, tolerance: number): Approach | undefined {
    const queue = this.pairs.map((pair) => ({ pair, speed: this.speed(pair, from, to), at: 0.5, half: 0.5 }));
    for (const { pair, speed, at, half } of queue) {
      const enough = tolerance + speed * half;
      const gap = gapOf(pair, this.places(mix(from, to, at)), enough);
      if (gap < tolerance) return { gap, between: [pair.a.name, pair.b.name], at };
      if (gap - speed * half > tolerance / 2) continue;
      for (const side of [-1, 1]) queue.push({ pair, speed, at: at + (side * half) / 2, half: half / 2 });
    }
    return undefined;
  }

  private value(joint: JointDescription, state: State): number {
    if (joint.type === "fixed") return 0;
    const { joint: name = joint.name, multiplier = 1, offset = 0 } = joint.mimic ?? {};
    const { group, hold = {} } = this.setup;
    return offset + multiplier * (state[group.indexOf(name)] ?? hold[name]);
  }

  /** A bound on how fast the gap changes, with each side's chain stretched out straight. */
  private speed({ a, b }: Pair, from: State, to: State): number {
    let speed = 0;
    for (const [thing, other] of [
      [a, b],
      [b, a],
    ]) {
      let reach = Math.max(...thing.parts.map(({ form, place }) => lengthOf(place.position) + radiusOf(form)));
      for (const joint of only(thing, other).reverse()) {
        const [start, end] = [this.value(joint, from), this.value(joint, to)];
        const slides = joint.type === "prismatic";
        speed += Math.abs(end - start) * (slides ? 1 : reach);
        reach += lengthOf(joint.xyz ?? ZERO) + (slides ? Math.max(Math.abs(start), Math.abs(end)) : 0);
      }
    }
    return speed;
  }
}

/** The joints that carry one thing but not the other. */
function only(thing: Thing, other: Thing): JointDescription[] {
  return thing.joints.filter((joint) => !other.joints.includes(joint));
}

function gapOf({ a, b, padding }: Pair, places: ReadonlyMap<string, Place>, cap: number): number {
  const frameA = places.get(a.name) as Place;
  const frameB = b.link ? (places.get(b.name) as Place) : HOME;
  let least = cap + padding;
  for (const p of a.parts) {
    for (const q of b.parts) {
      if (least > 0) least = formDistance(p.form, chain(frameA, p.place), q.form, chain(frameB, q.place), least);
    }
  }
  return least < cap + padding ? least - padding : cap;
}
