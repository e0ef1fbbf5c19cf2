import { InputError } from "../../errors/input-error.ts";
import type { Tree, Visual } from "../../robots/model.ts";
import { childOf, childrenOf, requireChild, type XmlElement } from "../xml.ts";
import { byName, numbersIn } from "./attributes.ts";
import type { MeshLibrary } from "./mesh-library.ts";
import { readShape } from "./urdf-links.ts";
import { readOrigin } from "./urdf-origin.ts";

/**
 * Adds what the links look like. Planning needs none of it, so a link with a <visual> that cannot be read gets none,
 * and one warning tells of all such links.
 */
export async function withVisuals(
  tree: Tree,
  robot: XmlElement,
  meshes: MeshLibrary,
  warnings: string[],
): Promise<Tree> {
  const elements = byName(childrenOf(robot, "link"));
  const colors = namedColors(robot);
  const faults: string[] = [];
  const links = [];
  for (const link of tree.links) {
    try {
      const visuals: Visual[] = [];
      for (const visual of childrenOf(elements.get(link.name) as XmlElement, "visual")) {
        const [geometry] = requireChild(visual, "geometry").children;
        if (!geometry) continue;
        const material = childOf(visual, "material");
        const own = material && (childOf(material, "color") ?? colors.get(material.attributes.get("name")));
        const color = own && numbersIn(own, "rgba", 4);
        visuals.push({ pose: readOrigin(visual, warnings), shape: await readShape(geometry, meshes), color });
      }
      links.push({ ...link, visuals });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error.message);
      links.push(link);
    }
  }
  const which = faults.length === 1 ? "this link" : `${faults.length} links`;
  if (faults.length > 0) warnings.push(`${faults[0]} (passed over the visuals of ${which})`);
  return { ...tree, links };
}

/** A material may be defined at the top of the file, or in any visual. */
function namedColors(robot: XmlElement): Map<string | undefined, XmlElement> {
  const visuals = childrenOf(robot, "link").flatMap((link) => childrenOf(link, "visual"));
  const materials = [...visuals, robot].flatMap((owner) => childrenOf(owner, "material"));
  return new Map(
    materials.flatMap((material) => {
      const [name, color] = [material.attributes.get("name"), childOf(material, "color")];
      return name && color ? [[name, color]] : [];
    }),
  );
}
