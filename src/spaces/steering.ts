import { wrapAngle } from "../math/scalar.ts";
import { type Arc, backwards, merged, seenFrom } from "./arcs.ts";
import { addDubinsWords, around } from "./dubins.ts";
import { addReedsSheppWords } from "./reeds-shepp.ts";
import type { State } from "./space.ts";
import { ROUNDING, Words } from "./words.ts";

/** The ways of a car between poses where nothing is in the way: Reeds-Shepp curves if it can reverse, or else Dubins'. */
export class Steering {
  /** The same car without its reverse gear. */
  readonly forward: Steering;
  private readonly words = new Words();

  constructor(
    readonly radius: number,
    readonly reverse: boolean,
  ) {
    this.forward = reverse ? new Steering(radius, false) : this;
  }

  /** To a pose, or to a place at any heading. */
  distance(from: State, to: State): number {
    const words = to.length === 2 ? this.towards(from, to) : this.between(from, to);
    return this.radius * words.totals[words.shortest()];
  }

  /** With a reverse gear it is one curve both ways, even where several are shortest, so one proof serves both. */
  shortest(from: State, to: State): Arc[] {
    if (this.reverse && (from[0] - to[0] || from[1] - to[1] || from[2] - to[2]) > 0)
      return backwards(this.shortest(to, from));
    const words = this.between(from, to);
    return merged(words.arcsOf(words.shortest(), this.radius));
  }

  /** The curves to a pose or a place that are at most `detour` longer than the shortest, and no longer than `most`. */
  curves(from: State, to: State, detour: number, most: number): Arc[][] {
    const words = to.length === 2 ? this.towards(from, to) : this.between(from, to);
    const longest = Math.min(words.totals[words.shortest()] + detour / this.radius, most / this.radius);
    const curves: Arc[][] = [];
    for (let word = 0; word < words.count; word++)
      if (words.totals[word] <= longest) curves.push(words.arcsOf(word, this.radius));
    return curves;
  }

  private between(from: State, to: State): Words {
    const { words, radius } = this;
    const { ahead, left, turn } = seenFrom(from, to);
    const add = this.reverse ? addReedsSheppWords : addDubinsWords;
    words.count = 0;
    for (words.side = 1; words.side >= -1; words.side -= 2)
      add(words, ahead / radius, (words.side * left) / radius, words.side * wrapAngle(turn));
    return words;
  }

  /** A turn and a straight line, two turns, or with a reverse gear a turn, a quarter turn and a straight line. */
  private towards(from: State, place: State): Words {
    const { words, radius, reverse } = this;
    const { ahead, left } = seenFrom(from, place);
    const turned = reverse ? wrapAngle : around;
    words.count = 0;
    for (words.side = 1; words.side >= -1; words.side -= 2) {
      const [x, y] = [ahead / radius, (words.side * left) / radius - 1];
      const squared = x * x + y * y;
      if (squared < 1 - ROUNDING) continue;
      const straight = squared < 1 + ROUNDING ? 0 : Math.sqrt(squared - 1);
      const bend = Math.acos(Math.min(1, (5 - squared) / 4));
      for (const gear of reverse ? [1, -1] : [1]) {
        words.add([1, 0], turned(Math.atan2(y, x) + Math.atan2(1, gear * straight)), gear * straight, 0, 0, 0);
        if (!reverse || straight < 2) continue;
        const first = Math.atan2(y, x) - Math.atan2(-straight, gear);
        words.add([1, -1, 0], turned(first), (gear * Math.PI) / 2, gear * (straight - 2), 0, 0);
      }
      for (const last of bend >= 0 ? [bend, -bend] : []) {
        const first = Math.atan2(y, x) - Math.atan2(Math.cos(last) - 2, Math.sin(last));
        words.add([1, -1], turned(first), turned(last), 0, 0, 0);
      }
    }
    return words;
  }
}
