// URDF and SRDF allow elements and attributes of one's own, and ROS passes over them. So a misspelt one is no error,
// though it may take a link's geometry away.
import { placed } from "../../errors/input-error.ts";
import { misspelt, unknownName } from "../../errors/unknown-name.ts";
import type { XmlElement } from "../xml.ts";

/** What an element may leave out, so that no other check would miss it. */
interface Vocabulary {
  readonly attributes?: readonly string[];
  readonly children?: Readonly<Record<string, Vocabulary>>;
}

const URDF: Vocabulary = {
  children: {
    link: {
      children: {
        visual: {},
        collision: { children: { origin: {}, geometry: { children: { mesh: { attributes: ["scale"] } } } } },
      },
    },
    joint: {
      children: {
        origin: {},
        axis: {},
        limit: { attributes: ["lower", "upper", "velocity", "acceleration", "deceleration"] },
        mimic: { attributes: ["multiplier", "offset"] },
      },
    },
  },
};

const SRDF: Vocabulary = {
  children: {
    group: { children: { joint: {}, link: {}, chain: {}, group: {}, passive_joint: {} } },
    group_state: { children: { joint: {} } },
    virtual_joint: {},
    passive_joint: {},
    disable_collisions: {},
    enable_collisions: {},
    disable_default_collisions: {},
  },
};

/** A warning for each name under <robot> that is only a slip away from one that counts. */
export function slipsIn(robot: XmlElement, format: "URDF" | "SRDF"): string[] {
  return slipsUnder(robot, format === "URDF" ? URDF : SRDF);
}

function slipsUnder(element: XmlElement, { attributes = [], children = {} }: Vocabulary): string[] {
  const slip = (kind: string, name: string, known: readonly string[], { place }: XmlElement): string[] => {
    const meant = misspelt(name, known);
    return meant ? [placed(`<${element.tag}> ignores the ${unknownName(kind, name, [meant])}`, place)] : [];
  };
  return [
    ...[...element.attributes.keys()].flatMap((name) => slip("attribute", name, attributes, element)),
    ...element.children.flatMap((child) =>
      Object.hasOwn(children, child.tag)
        ? slipsUnder(child, children[child.tag])
        : slip("element", child.tag, Object.keys(children), child),
    ),
  ];
}
