import { InputError } from "../../errors/input-error.ts";
import { listNames, unknownName } from "../../errors/unknown-name.ts";
import { requireChild, type XmlElement } from "../xml.ts";
import { nameIn } from "./attributes.ts";

/** A link and the joint that carries it. */
export interface Branch {
  readonly joint: XmlElement;
  readonly link: XmlElement;
  /** 0 for the root link, and `i + 1` for the link of branch `i`. */
  readonly parent: number;
}

interface Edge {
  readonly joint: XmlElement;
  readonly parent: XmlElement;
  readonly child: XmlElement;
}

type Elements = ReadonlyMap<string, XmlElement>;

/** Orders a URDF's links depth first, with siblings in the file order of their joints. Precondition: it has links. */
export function orderTree(links: Elements, joints: Elements): { root: XmlElement; branches: Branch[] } {
  const above = new Map<XmlElement, Edge>();
  const below = new Map<XmlElement, Edge[]>([...links.values()].map((link) => [link, []]));
  for (const [name, joint] of joints) {
    const edge = { joint, parent: endOf(joint, "parent", links), child: endOf(joint, "child", links) };
    const other = above.get(edge.child);
    if (other) {
      const cause = `link "${nameIn(edge.child)}" is the child of both "${nameIn(other.joint)}" and "${name}"`;
      throw new InputError(`${cause}; a URDF must be a tree, with no cycle`, joint.place);
    }
    above.set(edge.child, edge);
    below.get(edge.parent)?.push(edge);
  }

  const roots = [...links.values()].filter((link) => !above.has(link));
  if (roots.length > 1) {
    const names = listNames(roots.map((link) => nameIn(link)));
    throw new InputError(`there are ${roots.length} root links (${names}); join them with joints`, roots[1].place);
  }

  const branches: Branch[] = [];
  const places = new Map(roots.map((root) => [root, 0]));
  const pending = roots.flatMap((root) => below.get(root) ?? []).reverse();
  for (let edge = pending.pop(); edge; edge = pending.pop()) {
    branches.push({ joint: edge.joint, link: edge.child, parent: places.get(edge.parent) as number });
    places.set(edge.child, branches.length);
    for (const next of below.get(edge.child)?.toReversed() ?? []) pending.push(next);
  }
  for (const link of links.values()) if (!places.has(link)) throw cycleError(link, above);
  return { root: roots[0], branches };
}

function endOf(joint: XmlElement, end: "parent" | "child", links: Elements): XmlElement {
  const element = requireChild(joint, end);
  const name = nameIn(element, "link");
  const link = links.get(name);
  if (link) return link;
  throw new InputError(`joint "${nameIn(joint)}": ${unknownName("link", name, links.keys())}`, element.place);
}

/** Every link that no root reaches has a parent, so climbing from one ends in a cycle. */
function cycleError(start: XmlElement, above: ReadonlyMap<XmlElement, Edge>): InputError {
  const climbed = new Set<Edge>();
  let edge = above.get(start) as Edge;
  for (; !climbed.has(edge); edge = above.get(edge.parent) as Edge) climbed.add(edge);
  const path = [...climbed];
  const names = path.slice(path.indexOf(edge)).map(({ joint }) => nameIn(joint));
  return new InputError(`these joints form a cycle: ${listNames(names)}; a URDF must be a tree`, edge.joint.place);
}
