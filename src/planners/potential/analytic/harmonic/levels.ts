import type { Factors } from "./factors.ts";
import type { Network } from "./network.ts";

/** A value below this is too near underflow to be trusted. */
const LEAST = 1e-200;

/**
 * The potential -ln u, where u is 0 on the walls and harmonic everywhere but at its sources. Along a corridor, u falls
 * by a factor of 23 with each width, and soon below the least double. So it is found in stages: each keeps the values
 * that are safely large, and solves for the rest anew, scaled up.
 */
export class Levels {
  /** Infinity where no stage has reached. */
  readonly values: Float64Array;
  private readonly sources: Float64Array;
  private offset = 0;

  constructor(
    private readonly network: Network,
    private readonly factors: Factors,
    sources: Iterable<number>,
  ) {
    this.values = new Float64Array(network.size).fill(Infinity);
    this.sources = new Float64Array(network.size);
    for (const node of sources) this.sources[node] = 1;
  }

  /** Runs one more stage. Returns whether any is left. */
  deepen(): boolean {
    const { values, sources } = this;
    const { firstLink, neighbours, conductances } = this.network;
    const u = sources.slice();
    this.factors.solve(u);
    const found: number[] = [];
    for (let node = 0; node < u.length; node++) {
      if (values[node] < Infinity || u[node] < LEAST) continue;
      values[node] = this.offset - Math.log(u[node]);
      found.push(node);
    }
    // These sources, on both sides of the frontier, give u beyond it and 0 behind it.
    let more = false;
    sources.fill(0);
    for (const node of found) {
      for (let link = firstLink[node]; link < firstLink[node + 1]; link++) {
        const beyond = neighbours[link];
        if (values[beyond] < Infinity) continue;
        sources[beyond] += conductances[link] * (u[node] / LEAST);
        sources[node] -= conductances[link] * (u[beyond] / LEAST);
        more = true;
      }
    }
    this.offset -= Math.log(LEAST);
    return more;
  }
}
