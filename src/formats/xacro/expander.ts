import { at, InputError, placed } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import { parseXml, requireAttribute, type XmlElement } from "../xml.ts";
import type { Interpreter } from "./interpreter.ts";
import { type Parameter, readParameters } from "./parameters.ts";
import { isName } from "./python/tokens.ts";
import { fail, isTrue, str, type Value } from "./python/values.ts";
import { Scope, typed } from "./scope.ts";

/** An element whose content is being written. */
interface Draft {
  readonly attributes: Map<string, string>;
  readonly children: XmlElement[];
  text: string;
}

const PREFIX = "xacro:";
/** A loop is a macro that calls itself, and each turn of it goes two or three deeper. */
const DEEPEST = 900;

/** An error that names the call of the macro in which it lies. */
class InMacro extends InputError {}

/** Carries out xacro's elements, in the order of the file. What it writes keeps the file and line of its source. */
export class Expander {
  private readonly parameters = new Map<XmlElement, Parameter[]>();
  private depth = 0;

  constructor(private readonly interpreter: Interpreter) {}

  /** The root's attributes come last, so that they may use the arguments that it declares. */
  document(root: XmlElement): XmlElement {
    const scope = new Scope(this.interpreter.globals);
    const content = this.content(root, scope, new Map());
    const attributes = new Map([...this.attributesOf(root, scope), ...content.attributes]);
    return { ...root, ...content, attributes };
  }

  private element(element: XmlElement, scope: Scope): XmlElement {
    return { ...element, ...this.content(element, scope, this.attributesOf(element, scope)) };
  }

  private attributesOf(element: XmlElement, scope: Scope): Map<string, string> {
    const names = [...element.attributes.keys()].filter((name) => !name.startsWith(PREFIX));
    return new Map(names.map((name) => [name, str(this.value(element, name, scope))]));
  }

  private content(element: XmlElement, scope: Scope, attributes: Map<string, string>): Draft {
    const draft = { attributes, children: [], text: "" };
    this.fill(draft, element, scope);
    return draft;
  }

  /** Adds what is inside an element to a draft. */
  private fill(draft: Draft, { children, text, place }: XmlElement, scope: Scope): void {
    if (++this.depth > DEEPEST)
      fail("macros, blocks or includes are nested too deep; does one use itself without end?");
    for (const child of children) at(child.place, () => this.carryOut(child, scope, draft));
    draft.text += str(this.interpreter.valueOf(text, scope, place));
    this.depth--;
  }

  private carryOut(element: XmlElement, scope: Scope, draft: Draft): void {
    const { tag, attributes } = element;
    const text = (attribute: string): string => str(this.value(element, attribute, scope));
    this.interpreter.spend(1 + attributes.size / 8);
    if (!tag.startsWith(PREFIX)) draft.children.push(this.element(element, scope));
    else if (tag === "xacro:property") this.property(element, scope);
    else if (tag === "xacro:macro") scope.macros.set(requireAttribute(element, "name").replace(PREFIX, ""), element);
    else if (tag === "xacro:arg")
      this.interpreter.declare(text("name"), () => (attributes.has("default") ? text("default") : undefined));
    else if (tag === "xacro:include") this.include(element, scope, draft);
    else if (tag === "xacro:insert_block") this.insert(text("name"), scope, draft);
    else if (tag === "xacro:element") draft.children.push({ ...this.element(element, scope), tag: text("xacro:name") });
    else if (tag === "xacro:attribute") draft.attributes.set(text("name"), text("value"));
    else if (tag === "xacro:call") this.call(text("macro"), element, scope, draft);
    else if (tag !== "xacro:if" && tag !== "xacro:unless") this.call(tag.slice(PREFIX.length), element, scope, draft);
    else if (this.condition(element, "value", scope) === (tag === "xacro:if")) this.fill(draft, element, scope);
  }

  private value(element: XmlElement, attribute: string, scope: Scope): Value {
    return this.interpreter.valueOf(requireAttribute(element, attribute), scope, element.place);
  }

  private condition(element: XmlElement, attribute: string, scope: Scope, usual?: boolean): boolean {
    if (usual !== undefined && !element.attributes.has(attribute)) return usual;
    const value = typed(this.value(element, attribute, scope));
    if (typeof value !== "string") return isTrue(value);
    return fail(
      `<${element.tag}> ${attribute}="${element.attributes.get(attribute)}" must be true or false, got "${value}"`,
    );
  }

  private property(element: XmlElement, scope: Scope): void {
    const { attributes, place } = element;
    const name = str(this.value(element, "name", scope));
    if (!isName(name)) fail(`"${name}" cannot be the name of a property`);
    if (attributes.has("value") && attributes.has("default")) fail(`property "${name}" has a value and a default`);
    if (this.condition(element, "remove", scope, false)) {
      for (const { properties } of scope.chain()) properties.delete(name);
      return;
    }
    if (attributes.has("default") && scope.nearest(({ properties }) => properties.get(name))) return;
    const home = homeOf(attributes.get("scope"), scope);
    const written = attributes.get("value") ?? attributes.get("default");
    if (written === undefined) {
      home.blocks.set(name, { element, contentOnly: true });
      return;
    }
    const compute = (text: Value): Value =>
      typeof text === "string" ? this.interpreter.valueOf(text, scope, place) : text;
    const isLazy = home === scope && attributes.get("scope") !== "global" && attributes.get("scope") !== "parent";
    if (isLazy && this.condition(element, "lazy_eval", scope, true))
      home.setLazily(name, () => compute(typed(written)));
    else home.set(name, compute(written));
  }

  private include(element: XmlElement, scope: Scope, draft: Draft): void {
    const { interpreter } = this;
    const { sources, file } = interpreter;
    const address = str(this.value(element, "filename", scope));
    const optional = this.condition(element, "optional", scope, false);
    const found = sources.matching(address, file);
    if (found.length === 0 && !optional) sources.require(address, file);
    const namespace = element.attributes.has("ns") ? str(this.value(element, "ns", scope)) : "";
    const inner = namespace ? scope.inner(true) : scope;
    if (namespace && found.length > 0) scope.set(namespace, inner);
    for (const source of found) {
      source.root ??= parseXml(source.text, source.file);
      interpreter.file = source.file;
      this.fill(draft, source.root, inner);
    }
    interpreter.file = file;
  }

  private insert(name: string, scope: Scope, draft: Draft): void {
    const { element, contentOnly } =
      scope.nearest(({ blocks }) => blocks.get(name)) ??
      fail(
        unknownName(
          "block",
          name,
          scope.chain().flatMap(({ blocks }) => [...blocks.keys()]),
        ),
      );
    if (contentOnly) this.fill(draft, element, scope);
    else draft.children.push(this.element(element, scope));
  }

  private call(name: string, call: XmlElement, caller: Scope, draft: Draft): void {
    const { macro, around } = findMacro(name, caller);
    const scope = around.inner();
    // In a call through a namespace, that namespace's properties hide the caller's.
    const outside = around === caller ? caller : caller.inner(true);
    if (around !== caller) for (const [key, property] of around.properties) outside.properties.set(key, property);
    const parameters = this.parameters.get(macro) ?? readParameters(macro.attributes.get("params") ?? "");
    this.parameters.set(macro, parameters);
    this.interpreter.spend(parameters.length / 8);
    const given = [...call.attributes.keys()].filter(
      (key) => !key.startsWith("xmlns") && !(call.tag === "xacro:call" && key === "macro"),
    );
    const names = parameters.filter(({ stars }) => stars === 0).map((parameter) => parameter.name);
    for (const key of given) {
      if (!names.includes(key)) fail(`macro "${name}": ${unknownName("parameter", key, names)}`);
      scope.set(key, this.value(call, key, outside));
    }
    const blocks = this.content(call, outside, new Map()).children;
    for (const parameter of parameters) {
      if (parameter.stars > 0) {
        const element = blocks.shift() ?? fail(`macro "${name}" needs an element inside it for "${parameter.name}"`);
        scope.blocks.set(parameter.name, { element, contentOnly: parameter.stars === 2 });
      } else if (!given.includes(parameter.name)) {
        scope.set(parameter.name, this.defaultOf(parameter, macro, around));
      }
    }
    if (blocks.length > 0) fail(`macro "${name}" has no block parameter left for <${blocks[0].tag}>`);
    try {
      this.fill(draft, macro, scope);
    } catch (error) {
      if (!(error instanceof InputError) || !error.place || error instanceof InMacro) throw error;
      const cause = error.message.slice(placed("", error.place).length);
      throw new InMacro(`${cause} (in macro "${name}", called at ${call.place.file}:${call.place.line})`, error.place);
    }
  }

  private defaultOf({ name, inherits, usual }: Parameter, macro: XmlElement, scope: Scope): Value {
    const inherited = inherits ? scope.find(name) : undefined;
    if (inherited !== undefined) return inherited;
    if (usual !== undefined) return this.interpreter.valueOf(usual, scope, macro.place);
    return fail(`macro "${macro.attributes.get("name")}" needs the parameter "${name}"`);
  }
}

/** Where a property goes. The parent of a macro is its caller, and not a namespace through which it was called. */
function homeOf(wanted: string | undefined, scope: Scope): Scope {
  const chain = scope.chain();
  if (wanted === "global") return chain[chain.length - 1];
  if (wanted === "parent") return chain.slice(1).find((outer) => scope.isNamespace || !outer.isNamespace) ?? scope;
  return scope;
}

/** `around` is the scope that the macro sees: its namespace if it is called through one, and else its caller's. */
function findMacro(name: string, caller: Scope): { macro: XmlElement; around: Scope } {
  const steps = name.split(".");
  const last = steps.pop() as string;
  const around = steps.reduce((scope, step) => {
    const namespace = scope.find(step);
    return namespace instanceof Scope ? namespace : fail(`"${step}" is no namespace of an include`);
  }, caller);
  const macro =
    around.nearest(({ macros }) => macros.get(last)) ??
    fail(
      unknownName(
        "macro",
        last,
        around.chain().flatMap(({ macros }) => [...macros.keys()]),
      ),
    );
  return { macro, around };
}
