import { show } from "../../../errors/expect.ts";
import { InputError } from "../../../errors/input-error.ts";
import { flagOption, type Option } from "../../../planning/planner-options.ts";
import type { Domain, Steps } from "../../../planning/search.ts";
import type { Graph } from "./graph.ts";
import type { Network } from "./network.ts";

/** A roadmap that outlives a query. Its graph is never changed, only replaced. */
export class SavedRoadmap {
  constructor(
    protected graph: Graph,
    /** Of the domain in which its edges were proven. */
    protected fingerprint: string | undefined,
    /** Every query may use it in another domain. */
    readonly recheck: boolean,
  ) {}

  /** The graph, unless it does not suit this domain. */
  graphFor(domain: Domain, recheck: boolean): Graph {
    const { graph } = this;
    const [stored, needed] = [graph.space.dimension, domain.space.dimension];
    if (stored !== needed) {
      throw new InputError(`the roadmap's states have ${stored} numbers, but this problem's have ${needed}`);
    }
    if (graph.directed !== domain.directed) {
      throw new InputError(`the roadmap is ${graph.directed ? "" : "not "}directed, unlike this problem`);
    }
    if (recheck || this.recheck || this.fingerprint === domain.fingerprint()) return graph;
    throw new InputError(
      "the roadmap was built for another robot, group or world. Build a new one, or pass recheck (--recheck) to test " +
        "its nodes and edges as they are needed",
    );
  }
}

/** Fills an empty network with a graph. With `retest`, it leaves out the nodes and edges that fail its tests. */
export function* copyInto(network: Network, graph: Graph, retest: boolean): Steps {
  const copies: (number | undefined)[] = [];
  for (let node = 0; node < graph.size; node++) {
    const state = graph.state(node);
    copies.push(!retest || network.domain.checker.isFree(state) ? network.add(state) : undefined);
    if (retest) yield;
  }
  for (const edge of graph.edges()) {
    const [from, to] = [copies[edge.from], copies[edge.to]];
    if (from === undefined || to === undefined) continue;
    if (!retest || network.admits(graph.state(edge.from), graph.state(edge.to))) network.join(from, to);
    if (retest) yield;
  }
}

export interface SavedOptions {
  readonly roadmap: SavedRoadmap | undefined;
  readonly recheck: boolean;
}

const roadmap: Option<SavedRoadmap | undefined> = {
  info: { type: "string", description: "A roadmap to search first, from buildRoadmap, loadRoadmap or --roadmap FILE." },
  read(given, name) {
    if (given === undefined || given instanceof SavedRoadmap) return given;
    throw new InputError(`${name} must come from buildRoadmap, loadRoadmap or --roadmap FILE, got ${show(given)}`);
  },
};

export const SAVED_OPTIONS = {
  roadmap,
  recheck: flagOption(false, "Accept a roadmap that was built for another robot or world."),
};
