import { DOMParser, type Element, type Node, ParseError } from "@xmldom/xmldom";
import { InputError, type Place } from "../errors/input-error.ts";
import { expectWithin, LIMITS } from "../errors/limits.ts";
import { slipFor } from "../errors/unknown-name.ts";
import { countIn, lineAt } from "./text.ts";

export interface XmlElement {
  /** As written, with any prefix. */
  readonly tag: string;
  readonly place: Place;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly XmlElement[];
  /** The text directly inside the element, trimmed. */
  readonly text: string;
}

/** Lets readers recurse over the tree without running out of stack. */
const DEEPEST = 500;
const LONGEST_CAUSE = 160;
/** A comment, a section of plain text or a tag. One that is never closed runs on, so that no search starts twice. */
const TAG = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<[^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*){0,999}>?/gs;

/** The root element. As in ROS, the declaration need not come first, and a prefix need not be bound. */
export function parseXml(text: string, file: string): XmlElement {
  const source = withoutDeclaration(text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"));
  if (source.trim() === "") throw new InputError("the file is empty", { file });
  expectModest(source, file);
  let cause: string | undefined;
  const parser = new DOMParser({
    xmlns: bindPrefixes(source),
    // The default also breaks lines at U+0085 and U+2028, which editors do not count.
    normalizeLineEndings: (lines: string): string => lines,
    onError(_level: string, message: string): void {
      if (message.startsWith("Unicode replacement character")) return;
      // The parser's other warnings are guesses at what was meant. Throwing stops it.
      cause ??= message;
      throw new Error(message);
    },
  });
  try {
    return convert(parser.parseFromString(source, "text/xml").documentElement as Element, file);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    cause ??= error.message;
    const line = lineOfFault(source, cause, error.locator ?? {});
    const hint = cause.startsWith("entity not found") ? "; entities of one's own are not expanded" : "";
    throw new InputError(`malformed XML: ${cause.slice(0, LONGEST_CAUSE)}${hint}`, { file, line });
  }
}

export function childrenOf(element: XmlElement, tag: string): XmlElement[] {
  return element.children.filter((child) => child.tag === tag);
}

export function childOf(element: XmlElement, tag: string): XmlElement | undefined {
  return element.children.find((child) => child.tag === tag);
}

export function requireChild(element: XmlElement, tag: string): XmlElement {
  const child = childOf(element, tag);
  if (child) return child;
  const tags = element.children.map((other) => other.tag);
  throw new InputError(`<${element.tag}> needs a <${tag}> inside it${slipFor(tag, tags)}`, element.place);
}

export function requireAttribute(element: XmlElement, name: string): string {
  const value = element.attributes.get(name);
  if (value !== undefined) return value;
  const hint = slipFor(name, element.attributes.keys());
  throw new InputError(`<${element.tag}> needs the attribute "${name}"${hint}`, element.place);
}

/** Counts the elements and their depth, before the parser spends memory on them. */
function expectModest(source: string, file: string): void {
  expectWithin("elements", countIn(source, "<", 2 * LIMITS.elements) / 2, "the file", { file });
  let [depth, count] = [0, 0];
  for (const { 0: tag, index } of source.matchAll(TAG)) {
    if (tag[1] === "!" || tag[1] === "?") continue;
    if (tag[1] === "/") depth--;
    else if (tag.endsWith("/>")) count++;
    else [depth, count] = [depth + 1, count + 1];
    if (depth > DEEPEST)
      throw new InputError(`elements are nested more than ${DEEPEST} deep`, { file, line: lineAt(source, index) });
  }
  expectWithin("elements", count, "the file", { file });
}

/** Blanks the declaration and keeps its line breaks. The text is decoded already, so it has nothing to add. */
function withoutDeclaration(source: string): string {
  const prologue = /\s*(?:<!--.*?-->|(<\?xml\s[^<>]*\?>))/sy;
  for (let match = prologue.exec(source); match; match = prologue.exec(source)) {
    if (!match[1]) continue;
    return source.slice(0, match.index) + match[0].replace(/[^\n]/g, " ") + source.slice(prologue.lastIndex);
  }
  return source;
}

/** A namespace for whatever looks like a prefix. The document's own bindings take precedence. */
function bindPrefixes(source: string): Record<string, string> {
  const prefixes = new Set<string>();
  for (const [, prefix] of source.matchAll(/:(?<=[<\s]([^\s<>:="']+):)/g)) prefixes.add(prefix);
  prefixes.delete("xml");
  prefixes.delete("xmlns");
  return Object.fromEntries([...prefixes].map((prefix) => [prefix, `urn:prefix:${prefix}`]));
}

/** The parser's position is that of the last start tag or text, which lies before a fault in an end tag. */
function lineOfFault(source: string, cause: string, locator: { lineNumber?: number; columnNumber?: number }): number {
  const lines = source.trimEnd().split("\n");
  if (cause.startsWith("unclosed")) return lines.length;
  const line = Math.max(1, locator.lineNumber ?? 1);
  if (!/end(ing)? tag/.test(cause)) return line;
  const column = (locator.columnNumber ?? 1) - 1;
  const found = lines.findIndex((text, i) => i >= line - 1 && text.includes("</", i === line - 1 ? column : 0));
  return found < 0 ? line : found + 1;
}

function convert(element: Element, file: string): XmlElement {
  const place = { file, line: element.lineNumber };
  const attributes = new Map<string, string>();
  for (const { name, value } of element.attributes) attributes.set(name, value);
  const children: XmlElement[] = [];
  let text = "";
  for (let node: Node | null = element.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === node.ELEMENT_NODE) children.push(convert(node as Element, file));
    else if (node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE) text += node.nodeValue;
  }
  return { tag: element.tagName, place, attributes, children, text: text.trim() };
}
