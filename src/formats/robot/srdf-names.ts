import { withGuess } from "../../errors/unknown-name.ts";
import type { JointModel, Tree } from "../../robots/model.ts";
import type { XmlElement } from "../xml.ts";
import { nameIn } from "./attributes.ts";

/** Looks up the names that an SRDF uses, and keeps those that name nothing. */
export class SrdfNames {
  /** Each as `kind "name"`. */
  readonly unknown = new Set<string>();
  private readonly links: ReadonlyMap<string, number>;
  private readonly joints: ReadonlyMap<string, JointModel>;

  constructor(
    tree: Tree,
    private readonly virtualJoints: readonly string[],
  ) {
    this.links = new Map(tree.links.map(({ name }, index) => [name, index]));
    this.joints = new Map(tree.joints.map((joint) => [joint.name, joint]));
  }

  /** The link's place in the tree. */
  link(element: XmlElement, attribute: string): number | undefined {
    return this.find(this.links, "link", nameIn(element, attribute));
  }

  /** A virtual joint is known, but is no joint of the tree. */
  joint(element: XmlElement): JointModel | undefined {
    const name = nameIn(element);
    return this.virtualJoints.includes(name) ? this.joints.get(name) : this.find(this.joints, "joint", name);
  }

  find<T>(known: ReadonlyMap<string, T>, kind: string, name: string): T | undefined {
    if (!known.has(name)) this.unknown.add(`${kind} ${withGuess(name, known.keys())}`);
    return known.get(name);
  }
}
