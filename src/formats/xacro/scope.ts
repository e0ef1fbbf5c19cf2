import type { XmlElement } from "../xml.ts";
import { fail, type Names, parseNumeral, type Value } from "./python/values.ts";

/** A property, which may be worked out only when it is first used. */
type Property = () => Value;

/** An element to insert: whole, or only what is inside it. */
export interface Block {
  readonly element: XmlElement;
  readonly contentOnly: boolean;
}

/** The properties, blocks and macros of a file, a namespace or a macro's call. A macro sees those of its caller. */
export class Scope implements Names {
  readonly properties = new Map<string, Property>();
  readonly blocks = new Map<string, Block>();
  readonly macros = new Map<string, XmlElement>();

  constructor(
    private readonly globals: Names,
    readonly outer?: Scope,
    readonly isNamespace = false,
  ) {}

  inner(isNamespace = false): Scope {
    return new Scope(this.globals, this, isNamespace);
  }

  /** This scope, and then each one around it. */
  chain(): Scope[] {
    const scopes: Scope[] = [];
    for (let scope: Scope | undefined = this; scope; scope = scope.outer) scopes.push(scope);
    return scopes;
  }

  find(name: string): Value | undefined {
    const property = this.nearest(({ properties }) => properties.get(name));
    return property ? property() : this.globals.find(name);
  }

  known(): string[] {
    return this.chain().flatMap(({ properties }) => [...properties.keys()]);
  }

  nearest<Found>(look: (scope: Scope) => Found | undefined): Found | undefined {
    for (let scope: Scope | undefined = this; scope; scope = scope.outer) {
      const found = look(scope);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  set(name: string, given: Value): void {
    const value = typed(given);
    this.properties.set(name, () => value);
  }

  setLazily(name: string, compute: Property): void {
    const property: Property = () => {
      this.properties.set(name, () => fail(`property "${name}" is defined by itself`));
      this.set(name, compute());
      return this.find(name) as Value;
    };
    this.properties.set(name, property);
  }
}

/** A text that spells a number or a boolean becomes one, unless it is in single quotes. */
export function typed(value: Value): Value {
  if (typeof value !== "string") return value;
  if (/^'.*'$/s.test(value)) return value.slice(1, -1);
  return parseNumeral(value) ?? (/^([Tt]rue|[Ff]alse)$/.test(value) ? /^t/i.test(value) : value);
}
