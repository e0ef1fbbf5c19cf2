import { expectPositive, expectSize } from "../../../errors/expect.ts";
import { InputError } from "../../../errors/input-error.ts";
import { unknownName } from "../../../errors/unknown-name.ts";
import { countOption, type Option, shareOption } from "../../../planning/planner-options.ts";
import { manipulability } from "./manipulability.ts";
import { medialAxis } from "./medial.ts";
import { mixture } from "./mixture.ts";
import { bridge, dilated, gaussian, obstacleBased } from "./near-obstacles.ts";
import type { Term } from "./notation.ts";
import { grid, halton, hammersley, uniform } from "./sources.ts";
import { candidates, type DrawFactory, type Strategy } from "./strategy.ts";
import { workspaceVoronoi } from "./voronoi.ts";

/** Reads a parameter, which is a number, a strategy or absent. */
type Reader<Value> = Option<Value>["read"];

export interface Entry {
  readonly parameters: readonly string[];
  build(given: ReadonlyMap<string, number | Strategy>, name: string): Strategy;
}

export function entry<Values>(
  readers: { readonly [Name in keyof Values]: Reader<Values[Name]> },
  make: (values: Values) => Strategy,
): Entry {
  return {
    parameters: Object.keys(readers),
    build(given, name) {
      const values = Object.entries<Reader<unknown>>(readers).map(([key, read]) => [
        key,
        read(given.get(key), `${key} of ${name}`),
      ]);
      return make(Object.fromEntries(values));
    },
  };
}

const from: Reader<Strategy> = (given = uniform(), what) => {
  if (typeof given === "number") throw new InputError(`${what} must be a sampler, got ${given}`);
  return given as Strategy;
};

const fromUntested: Reader<DrawFactory> = (given, what) => {
  const { untested } = from(given, what);
  if (untested) return untested;
  throw new InputError(`${what} must give states that collide too, as uniform, halton, hammersley and grid do`);
};

function numeric(read: Reader<number>): Reader<number> {
  return (given, what) => {
    if (typeof given === "object") throw new InputError(`${what} must be a number, got a sampler`);
    return read(given, what);
  };
}

function length(fallback: number): Reader<number> {
  return numeric((given = fallback, what) => {
    const share = expectPositive(given, what);
    if (share > 1) throw new InputError(`${what} is a share of the space's extent, so at most 1, got ${share}`);
    return share;
  });
}

const count = (fallback: number, least: number): Reader<number> => numeric(countOption(fallback, "", least).read);

export const SAMPLERS: ReadonlyMap<string, Entry> = new Map(
  Object.entries({
    uniform: entry({}, uniform),
    halton: entry({ jitter: numeric(shareOption(0, "").read), skip: count(0, 0) }, (p) => halton(p.jitter, p.skip)),
    hammersley: entry({ count: count(1024, 1) }, (p) => hammersley(p.count)),
    grid: entry({}, grid),
    obstacle: entry({ from: fromUntested, step: length(0.01) }, (p) => ({ free: obstacleBased(p.from, p.step) })),
    gaussian: entry({ from, spread: length(0.02) }, (p) => ({ free: gaussian(candidates(p.from), p.spread) })),
    bridge: entry({ from, spread: length(0.05) }, (p) => ({ free: bridge(p.from.free, p.spread) })),
    dilated: entry({ from: fromUntested, depth: length(0.03) }, (p) => ({ free: dilated(p.from, p.depth) })),
    medial: entry({ from }, (p) => ({ free: medialAxis(candidates(p.from)) })),
    voronoi: entry({ from }, (p) => ({ free: workspaceVoronoi(candidates(p.from)) })),
    manipulability: entry({ from }, (p) => ({ free: manipulability(p.from.free) })),
  }),
);

/** Looks up the names of a sum, and checks its weights and parameters. */
export function strategyOf(terms: readonly Term[], known: ReadonlyMap<string, Entry>): Strategy {
  const parts = terms.map(({ weight, name, parameters }) => {
    const found = known.get(name);
    if (!found) throw new InputError(unknownName("sampler", name, known.keys()));
    expectSize(weight, `the weight of ${name}`);
    const given = new Map<string, number | Strategy>();
    for (const [key, value] of parameters) {
      if (!found.parameters.includes(key))
        throw new InputError(`${name}: ${unknownName("parameter", key, found.parameters)}`);
      given.set(key, typeof value === "number" ? value : strategyOf(value, known));
    }
    return found.build(given, name);
  });
  const weights = terms.map(({ weight }) => weight);
  return parts.length === 1 ? parts[0] : mixture(parts, weights);
}
