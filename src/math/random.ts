import { TURN } from "./scalar.ts";

/** A seeded stream of random numbers (xoshiro128**, Blackman and Vigna 2018), the same on every platform. */
export class Random {
  private readonly state = new Int32Array(4);

  /** `seed` is a whole number below 2^53. Neighbouring seeds give unrelated streams. */
  constructor(seed: number) {
    const high = scramble(Math.floor(seed / 2 ** 32));
    for (let i = 0; i < 4; i++) this.state[i] = scramble(scramble((seed >>> 0) + Math.imul(i + 1, 0x9e3779b9)) ^ high);
  }

  /** Uniform in [0, 1). */
  next(): number {
    const s = this.state;
    const result = Math.imul(rotate(Math.imul(s[1], 5), 7), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate(s[3], 11);
    return (result >>> 0) / 2 ** 32;
  }

  between(lower: number, upper: number): number {
    return lower + (upper - lower) * this.next();
  }

  /** A whole number in [0, count). */
  below(count: number): number {
    return Math.floor(this.next() * count);
  }
}

// These are no methods, so that a bundle can leave them out.

/** From the standard normal distribution (Box and Muller, 1958). */
export function standardNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(TURN * random.next());
}

/** In place. */
export function shuffle<Item>(items: Item[], random: Random): Item[] {
  for (let i = items.length - 1; i > 0; i--) {
    const other = random.below(i + 1);
    [items[i], items[other]] = [items[other], items[i]];
  }
  return items;
}

function rotate(bits: number, by: number): number {
  return (bits << by) | (bits >>> (32 - by));
}

function scramble(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
