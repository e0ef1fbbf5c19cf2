import { expectNonNegative } from "../../errors/expect.ts";
import { at, InputError } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import type { PlacedShape, Shape } from "../../geometry/shape.ts";
import type { LinkModel } from "../../robots/model.ts";
import { childrenOf, requireChild, type XmlElement } from "../xml.ts";
import { nameIn, numberIn, vectorIn } from "./attributes.ts";
import type { MeshLibrary } from "./mesh-library.ts";
import { readOrigin } from "./urdf-origin.ts";

const GEOMETRIES = ["box", "cylinder", "sphere", "capsule", "mesh"];

/** A <link> with its collision geometry. */
export async function readLink(link: XmlElement, meshes: MeshLibrary, warnings: string[]): Promise<LinkModel> {
  const shapes: PlacedShape[] = [];
  for (const collision of childrenOf(link, "collision")) {
    requireChild(collision, "geometry");
    const found = childrenOf(collision, "geometry").flatMap(({ children }) => children);
    if (found.length !== 1) {
      throw new InputError(`a <collision> needs one shape in its <geometry>, got ${found.length}`, collision.place);
    }
    shapes.push({ pose: readOrigin(collision, warnings), shape: await readShape(found[0], meshes) });
  }
  return { name: nameIn(link), shapes };
}

export async function readShape(element: XmlElement, meshes: MeshLibrary): Promise<Shape> {
  const { tag, place } = element;
  const check = (value: number, name: string): number => at(place, () => expectNonNegative(value, `<${tag}> ${name}`));
  const measure = (name: string): number => check(numberIn(element, name), name);
  switch (tag) {
    case "box": {
      const size = vectorIn(element, "size");
      for (const side of size) check(side, "size");
      return { type: "box", size };
    }
    case "sphere":
      return { type: "sphere", radius: measure("radius") };
    case "cylinder":
    case "capsule":
      return { type: tag, radius: measure("radius"), length: measure("length") };
    case "mesh": {
      const scale = vectorIn(element, "scale", [1, 1, 1]);
      return { type: "mesh", mesh: await meshes.load(nameIn(element, "filename"), scale, place) };
    }
    default:
      throw new InputError(unknownName("geometry", tag, GEOMETRIES), place);
  }
}
