import { InputError } from "../../../errors/input-error.ts";
import { unescaped } from "../../files.ts";
import { requireAttribute, type XmlElement } from "../../xml.ts";

/** The elements in and below one element, by tag and id: exporters give a node and its geometry the same id. */
export class References {
  private readonly elements = new Map<string, XmlElement>();
  private readonly outer: References | undefined;

  /** What is not under `root` is looked for in `outer`. */
  constructor(root: XmlElement, outer?: References) {
    this.outer = outer;
    this.add(root);
  }

  /** The element, with one of `tags`, that an attribute of `from` points to. */
  follow(from: XmlElement, attribute: string, ...tags: string[]): XmlElement {
    const url = requireAttribute(from, attribute).trim();
    const id = url.replace(/^#/, "");
    for (const tag of tags) {
      const found = this.elements.get(`${tag} ${id}`) ?? this.elements.get(`${tag} ${unescaped(id)}`);
      if (found) return found;
    }
    if (this.outer) return this.outer.follow(from, attribute, ...tags);
    const cause = url.indexOf("#") > 0 ? "other files are not followed" : `the file has no such <${tags[0]}>`;
    throw new InputError(`<${from.tag}> refers to "${url}", but ${cause}`, from.place);
  }

  private add(element: XmlElement): void {
    const id = element.attributes.get("id")?.trim();
    const key = `${element.tag} ${id}`;
    if (id !== undefined && !this.elements.has(key)) this.elements.set(key, element);
    for (const child of element.children) this.add(child);
  }
}
