import { expectCount, expectKeys, expectPositive, show } from "../errors/expect.ts";
import { InputError } from "../errors/input-error.ts";
import { type RoadmapData, readRoadmap, writeRoadmap } from "../formats/roadmap-file.ts";
import { decodeText } from "../formats/text.ts";
import { Random } from "../math/random.ts";
import { confine, Graph } from "../planners/sampling/roadmaps/graph.ts";
import { GROWTH_OPTIONS, grow } from "../planners/sampling/roadmaps/growth.ts";
import { Network } from "../planners/sampling/roadmaps/network.ts";
import { copyInto, SAVED_OPTIONS, SavedRoadmap } from "../planners/sampling/roadmaps/saved.ts";
import { readOptions } from "../planning/planner-options.ts";
import type { CustomProblem, CustomSetup } from "./custom/custom-problem.ts";
import type { Problem, Setup } from "./problem.ts";
import { stageSetup } from "./staging/stages.ts";

type AnySetup = Setup | Problem | CustomSetup | CustomProblem;

export interface RoadmapOptions {
  /** How many nodes to add, 1,000 by default. */
  readonly nodes?: number;
  /** A whole number, 1 by default. */
  readonly seed?: number;
  /** Seconds, 60 by default. When they are up, the roadmap keeps the nodes that it has. */
  readonly timeout?: number;
  /** The options of the planner `prm`. */
  readonly plannerOptions?: Readonly<Record<string, unknown>>;
}

/** Free states and proven motions, for the option `roadmap` of `prm` and `lazy-prm`. Queries do not change it. */
export interface Roadmap {
  readonly nodeCount: number;
  readonly edgeCount: number;
  /** What each number of a state stands for. */
  readonly names: readonly string[];
  /** Adds nodes. One that was loaded for another robot or world first loses all that is blocked there. */
  grow(options?: RoadmapOptions): Roadmap;
  /** JSON for `loadRoadmap`. */
  save(): string;
}

export const DEFAULT_NODES = 1000;
export const DEFAULT_TIMEOUT = 60;

/** Builds a roadmap for many queries. A problem will do for the setup; its start and goal do not become nodes. */
export function buildRoadmap(setup: AnySetup, options: RoadmapOptions = {}): Roadmap {
  const { names, domain } = stageSetup(setup);
  if (domain.constraints) throw new InputError("a roadmap cannot keep constraints");
  const empty = { names, fingerprint: domain.fingerprint(), directed: domain.directed, states: [], edges: [] };
  return openRoadmap(setup, empty, false).grow(options);
}

/** Reads what `save` gave. A roadmap that was built for another robot or world is refused, unless `recheck` is set. */
export function loadRoadmap(
  setup: AnySetup,
  saved: string | Uint8Array,
  options: { readonly recheck?: boolean } = {},
): Roadmap {
  const { recheck } = readOptions({ recheck: SAVED_OPTIONS.recheck }, options, "loadRoadmap");
  if (typeof saved !== "string" && !(saved instanceof Uint8Array)) {
    throw new InputError(`a saved roadmap must be text or bytes, got ${show(saved)}`);
  }
  return openRoadmap(setup, readRoadmap(typeof saved === "string" ? saved : decodeText(saved)), recheck);
}

export function openRoadmap(setup: AnySetup, data: RoadmapData, recheck: boolean): Roadmap {
  const { names, domain } = stageSetup(setup);
  if (JSON.stringify(names) !== JSON.stringify(data.names)) {
    const [stored, planned] = [data.names, names].map((list) => list.join(", "));
    throw new InputError(`the roadmap was built for another robot or group: it has ${stored}, not ${planned}`);
  }
  const graph = new Graph(domain.space, data.directed);
  for (const state of data.states) graph.add(confine(domain.space, Float64Array.from(state)));
  const end = domain.space.newState();
  for (const [from, to] of data.edges) graph.join(from, to, graph.distance(from, graph.read(to, end)));
  const roadmap = new SetupRoadmap({ ...setup }, names, graph, data.fingerprint, recheck);
  roadmap.graphFor(domain, recheck);
  return roadmap;
}

export class SetupRoadmap extends SavedRoadmap implements Roadmap {
  constructor(
    readonly setup: AnySetup,
    readonly names: readonly string[],
    ...saved: ConstructorParameters<typeof SavedRoadmap>
  ) {
    super(...saved);
  }

  /** The same until it grows. */
  get edition(): object {
    return this.graph;
  }

  get nodeCount(): number {
    return this.graph.size;
  }

  get edgeCount(): number {
    return [...this.graph.edges()].length;
  }

  grow(options: RoadmapOptions = {}): Roadmap {
    expectKeys(options, ["nodes", "seed", "timeout", "plannerOptions"], "the options of a roadmap");
    const { nodes = DEFAULT_NODES, seed = 1, timeout = DEFAULT_TIMEOUT, plannerOptions = {} } = options;
    const growth = readOptions(GROWTH_OPTIONS, plannerOptions, "a roadmap");
    expectCount(nodes, "nodes");
    // Each size has a stream of its own, or else a second call with one seed would draw the same states again.
    const random = new Random((expectCount(seed, "seed") + this.nodeCount * 2 ** 32) % 2 ** 53);
    const deadline = performance.now() + 1000 * expectPositive(timeout, "timeout");
    const late = (): boolean => performance.now() >= deadline;
    const runInTime = (steps: Iterable<unknown>): boolean => {
      for (const _ of steps) if (late()) return false;
      return true;
    };

    const { domain } = stageSetup(this.setup, late);
    const fingerprint = domain.fingerprint();
    const network = new Network(domain, { test: "proof" });
    const stale = fingerprint === undefined ? this.recheck : fingerprint !== this.fingerprint;
    if (!runInTime(copyInto(network, this.graph, stale))) return this;
    runInTime(grow(network, random, growth, network.graph.size + nodes));
    this.graph = network.graph;
    this.fingerprint = fingerprint;
    return this;
  }

  save(): string {
    const { graph, names, fingerprint } = this;
    const states = Array.from({ length: graph.size }, (_, node) => [...graph.state(node)]);
    const edges = Array.from(graph.edges(), ({ from, to }) => [from, to]);
    return writeRoadmap({ names, fingerprint, directed: graph.directed, states, edges });
  }
}
