import type { Crew } from "../../../planning/crew.ts";
import type { State } from "../../../spaces/space.ts";
import { getOrMake } from "../../../structures/get-or-make.ts";
import type { Tree } from "./tree.ts";
import { type Link, type Site, type TreeRoadmap, treesOf } from "./tree-roadmap.ts";

/** The new nodes of one tree. Nodes are named alike in all copies of the roadmap, and sites by their roots. */
interface Growth {
  readonly site: string;
  readonly root: number[];
  readonly isGoal: boolean;
  /** Its place among the trees of the site. */
  readonly tree: number;
  /** For each node: its name, its parent's, and its state. */
  readonly nodes: number[];
}

export interface RoadmapNews {
  readonly growths: readonly Growth[];
  readonly links: readonly (readonly [from: string, exit: number, to: string, entry: number])[];
}

/** The names of the nodes of a tree that the crew knows, and the reverse. */
interface Register {
  readonly names: number[];
  readonly nodes: Map<number, number>;
}

const ROOT_NAME = 0;
const NAMES_PER_WORKER = 2 ** 32;

/**
 * Keeps the workers' copies of a roadmap of trees alike. Trees only grow, so two workers can grow one at the same time,
 * and none ever waits. A motion that fails its proof is cut from one copy only: the others find out when they need it.
 */
export class RoadmapExchange {
  private readonly sites = new Map<string, Site>();
  private readonly keys = new Map<Site, string>();
  private readonly registers = new Map<Tree, Register>();
  private lastName: number;
  private linksKnown = 0;

  constructor(
    private readonly roadmap: TreeRoadmap,
    private readonly crew: Crew<RoadmapNews>,
    private readonly state: State,
  ) {
    this.lastName = crew.rank * NAMES_PER_WORKER;
  }

  /** Tells the crew what has been added here, and adds what they have told. */
  trade(): void {
    const { roadmap, crew } = this;
    const growths: Growth[] = [];
    for (const site of roadmap.sites) this.collect(site, growths);
    const links = roadmap.links.slice(this.linksKnown).map((link) => this.describe(link));
    if (growths.length + links.length > 0) crew.tell({ growths, links });
    for (const news of crew.heard()) {
      for (const growth of news.growths) this.graft(growth);
      for (const link of news.links) this.join(link);
    }
    this.linksKnown = roadmap.links.length;
  }

  private collect(site: Site, growths: Growth[]): void {
    const isNew = !this.keys.has(site);
    if (isNew) this.enrol(site);
    for (const [index, tree] of treesOf(site).entries()) {
      const { names, nodes: byName } = this.registerOf(tree);
      if (!isNew && names.length === tree.size) continue;
      const nodes: number[] = [];
      for (let node = names.length; node < tree.size; node++) {
        names.push(++this.lastName);
        byName.set(this.lastName, node);
        if (tree.has(node)) nodes.push(this.lastName, names[tree.parent(node)], ...tree.state(node, this.state));
      }
      growths.push({
        site: this.keys.get(site) as string,
        root: [...tree.state(0)],
        isGoal: site.isGoal,
        tree: index,
        nodes,
      });
    }
  }

  private describe({ from, exit, to, entry }: Link): RoadmapNews["links"][number] {
    const { keys } = this;
    const [exits, entries] = [from.departures, to.arrivals].map((tree) => this.registerOf(tree).names);
    return [keys.get(from) as string, exits[exit], keys.get(to) as string, entries[entry]];
  }

  private graft({ site: key, root, isGoal, tree: index, nodes }: Growth): void {
    const { state } = this;
    const site = this.sites.get(key) ?? this.enrol(this.roadmap.plant(Float64Array.from(root), isGoal));
    const tree = treesOf(site)[index];
    const register = this.registerOf(tree);
    for (let at = 0; at < nodes.length; at += 2 + state.length) {
      const parent = register.nodes.get(nodes[at + 1]);
      if (parent === undefined || !tree.has(parent)) continue;
      for (let i = 0; i < state.length; i++) state[i] = nodes[at + 2 + i];
      register.nodes.set(nodes[at], tree.add(state, parent));
      register.names.push(nodes[at]);
    }
  }

  private join([fromKey, exitName, toKey, entryName]: RoadmapNews["links"][number]): void {
    const [from, to] = [fromKey, toKey].map((key) => this.sites.get(key) as Site);
    const exit = this.registerOf(from.departures).nodes.get(exitName);
    const entry = this.registerOf(to.arrivals).nodes.get(entryName);
    if (exit !== undefined && entry !== undefined) this.roadmap.link(from, exit, to, entry);
  }

  /** Every worker plants the start and the goals, and those are one site each. */
  private enrol(site: Site): Site {
    const key = `${site.isGoal} ${site.departures.state(0)}`;
    this.keys.set(site, key);
    if (!this.sites.has(key)) this.sites.set(key, site);
    return site;
  }

  private registerOf(tree: Tree): Register {
    return getOrMake(this.registers, tree, () => ({ names: [ROOT_NAME], nodes: new Map([[ROOT_NAME, 0]]) }));
  }
}
