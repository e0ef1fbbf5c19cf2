// Problems as data for another thread or machine. Robots, worlds and meshes are parts of their own, so each travels once.
import { InputError } from "../../errors/input-error.ts";
import { type KindName, PART_KINDS } from "./part-kinds.ts";

/** JSON, but for typed arrays. Every list begins with a word that says what it stands for. */
export type Packed =
  | null
  | boolean
  | number
  | string
  | ArrayBufferView
  | { readonly [key: string]: Packed }
  | readonly [tag: "list" | "map" | "set" | "part" | "number" | "undefined", ...Packed[]];

/** Names a part, and the parts that it is built from. */
export interface Label {
  readonly key: string;
  readonly kind: KindName;
  readonly needs: readonly Label[];
}

export interface Parcel {
  readonly data: Packed;
  readonly needs: readonly Part[];
}

export interface Part extends Label, Parcel {
  readonly needs: readonly Part[];
}

const KIND_NAMES = Object.keys(PART_KINDS) as KindName[];
const MOST_DEPTH = 64;

export class Packer {
  private readonly parts = new WeakMap<object, Part>();

  /** `keyOf` names a part that is new to this packer. */
  constructor(private readonly keyOf: (kind: KindName, data: Packed) => string) {}

  /** Later changes to the value do not reach the parcel. `what` is its name in messages. */
  pack(value: unknown, what: string): Parcel {
    return this.parcelOf(value, [what], true);
  }

  /** A part never changes, so its arrays need no copies. */
  private parcelOf(root: unknown, trail: (string | number)[], copies: boolean): Parcel {
    const needs = new Set<Part>();
    const refuse = (cause: string): never => {
      throw new InputError(`${trail.slice(0, 6).join(".")} ${cause}, which cannot go to a worker`);
    };
    const inner = (value: unknown, key: string | number): Packed => {
      if (trail.push(key) > MOST_DEPTH) refuse("holds itself");
      const packed = walk(value, true);
      trail.pop();
      return packed;
    };
    const walk = (value: unknown, mayBePart: boolean): Packed => {
      if (value === undefined) return ["undefined"];
      if (value === null || typeof value === "string" || typeof value === "boolean") return value;
      if (typeof value === "number") {
        if (Object.is(value, -0)) return ["number", "-0"];
        return Number.isFinite(value) ? value : ["number", String(value)];
      }
      if (typeof value !== "object") return refuse(`is a ${typeof value}`);
      if (Array.isArray(value)) return ["list", ...Array.from(value, inner)];
      if (ArrayBuffer.isView(value)) return copies ? (value as Uint8Array).slice() : value;
      if (value instanceof Map) return ["map", ...Array.from(value, inner)];
      if (value instanceof Set) return ["set", ...Array.from(value, inner)];
      const part = mayBePart ? this.partOf(value, trail) : undefined;
      if (part) {
        needs.add(part);
        return ["part", part.key];
      }
      if (Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) !== null)
        refuse(`is an instance of ${value.constructor.name}`);
      return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, inner(field, key)]));
    };
    return { data: walk(root, copies), needs: [...needs] };
  }

  private partOf(value: object, trail: (string | number)[]): Part | undefined {
    for (const kind of KIND_NAMES) {
      const identity = PART_KINDS[kind].identify(value);
      if (!identity) continue;
      const known = this.parts.get(identity);
      if (known) return known;
      const parcel = this.parcelOf(PART_KINDS[kind].describe(value), trail, false);
      const part = { key: this.keyOf(kind, parcel.data), kind, ...parcel };
      this.parts.set(identity, part);
      return part;
    }
    return undefined;
  }
}

/** Precondition: `parts` holds all that the data names, each as its value or as the error of building it. */
export function unpack(data: Packed, parts: ReadonlyMap<string, object>): unknown {
  if (typeof data !== "object" || data === null || ArrayBuffer.isView(data)) return data;
  const inner = (item: Packed): unknown => unpack(item, parts);
  if (!Array.isArray(data)) return Object.fromEntries(Object.entries(data).map(([key, field]) => [key, inner(field)]));
  const [tag, ...items] = data;
  switch (tag) {
    case "list":
      return items.map(inner);
    case "map":
      return new Map(items.map(inner) as [unknown, unknown][]);
    case "set":
      return new Set(items.map(inner));
    case "part": {
      const part = parts.get(items[0]);
      if (part instanceof Error) throw part;
      return part;
    }
    case "number":
      return Number(items[0]);
    default:
      return undefined;
  }
}
