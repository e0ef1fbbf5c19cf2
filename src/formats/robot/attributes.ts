import { InputError } from "../../errors/input-error.ts";
import type { Vec3 } from "../../math/vec3.ts";
import { parseNumber, wordsOf } from "../text.ts";
import { requireAttribute, type XmlElement } from "../xml.ts";

/** Exactly `count` numbers, with white space between them. */
export function numbersIn(element: XmlElement, name: string, count: number): number[] {
  const what = `<${element.tag}> ${name}`;
  const words = wordsOf(requireAttribute(element, name));
  if (words.length !== count) {
    const wanted = count === 1 ? "one number" : `${count} numbers with spaces between them`;
    throw new InputError(`${what} must be ${wanted}, got "${words.join(" ").slice(0, 60)}"`, element.place);
  }
  return words.map((word) => parseNumber(word, count === 1 ? what : `each entry of ${what}`, element.place));
}

/** The attribute is required unless there is a fallback. */
export function numberIn(element: XmlElement, name: string, fallback?: number): number {
  return fallback !== undefined && !element.attributes.has(name) ? fallback : numbersIn(element, name, 1)[0];
}

/** The attribute is required unless there is a fallback. */
export function vectorIn(element: XmlElement, name: string, fallback?: Vec3): Vec3 {
  if (fallback && !element.attributes.has(name)) return fallback;
  const [x, y, z] = numbersIn(element, name, 3);
  return [x, y, z];
}

/** A name of a link, joint or group, without the white space around it. */
export function nameIn(element: XmlElement, attribute = "name"): string {
  const name = requireAttribute(element, attribute).trim();
  if (!name) throw new InputError(`<${element.tag}> has an empty ${attribute}`, element.place);
  return name;
}

/** Elements by their `name`, in file order. */
export function byName(elements: readonly XmlElement[]): Map<string, XmlElement> {
  const named = new Map<string, XmlElement>();
  for (const element of elements) {
    const name = nameIn(element);
    const first = named.get(name);
    if (first) {
      const { file, line } = first.place;
      const where = `on line ${line}${file === element.place.file ? "" : ` of ${file}`}`;
      throw new InputError(`${element.tag} "${name}" is already defined ${where}`, element.place);
    }
    named.set(name, element);
  }
  return named;
}
