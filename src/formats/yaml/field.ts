import { isMap, isScalar, isSeq, type Node, type Pair } from "yaml";
import { COMMA_HINT, show } from "../../errors/expect.ts";
import { InputError, type Place, placed } from "../../errors/input-error.ts";
import { misspelt, slipFor, unknownName } from "../../errors/unknown-name.ts";
import { hasDecimalCommas, parseNumber } from "../text.ts";
import { isNull, keyOf, placeOf, type Source, spelling } from "./nodes.ts";

/** A value in a YAML or JSON file. Every method throws an `InputError` that names its place and its key path. */
export interface Field {
  /** For a value in a mapping, the line of its key. */
  readonly place: Place;
  /** Such as `world.obstacles[2].size`. Empty at the top of the file. */
  readonly path: string;
  /** Plain data, built anew on each access. */
  readonly value: unknown;
  readonly isList: boolean;
  readonly isMapping: boolean;
  /** A null value counts as absent. */
  get(key: string): Field | undefined;
  require(key: string): Field;
  keys(): string[];
  /** Refuses a key that would otherwise be ignored. Returns this field. */
  allowKeys(known: readonly string[]): Field;
  /** For a format that allows other keys: refuses one that is only a slip away from a known key that is absent. */
  refuseSlips(known: readonly string[]): Field;
  items(): Field[];
  /** Finite. It may be in quotes. */
  number(): number;
  numbers(count?: number): number[];
  /** A number or a boolean keeps its spelling: `007` gives "007". */
  text(): string;
  /** Also takes yes, no, on, off, 1 and 0. */
  boolean(): boolean;
  /** Throws `file:line: path: cause`. */
  fail(cause: string): never;
  /** Adds such a line to `warnings`. */
  warn(cause: string): void;
  /** Of the whole file. */
  readonly warnings: readonly string[];
}

/** Lines and paths are worked out only when a message needs them. */
export class NodeField implements Field {
  constructor(
    private readonly source: Source,
    private readonly node: Node | null,
    /** The node whose line stands for this field. */
    private readonly marker: Node | null,
    private readonly parent?: NodeField,
    private readonly step?: string | number,
  ) {}

  get place(): Place {
    return placeOf(this.source, this.marker);
  }

  get path(): string {
    if (!this.parent) return "";
    const above = this.parent.path;
    return typeof this.step === "number" ? `${above}[${this.step}]` : `${above}${above && "."}${this.step}`;
  }

  get value(): unknown {
    return plain(this.node);
  }

  get isList(): boolean {
    return isSeq(this.node);
  }

  get isMapping(): boolean {
    return isMap(this.node);
  }

  get(key: string): Field | undefined {
    for (const pair of this.pairs()) {
      if (keyOf(pair) !== key) continue;
      return isNull(pair.value) ? undefined : this.child(pair.value, pair.key, key);
    }
    return undefined;
  }

  require(key: string): Field {
    const field = this.get(key);
    if (field) return field;
    if (this.keys().includes(key)) this.fail(`"${key}" has no value`);
    return this.fail(`"${key}" is missing${slipFor(key, this.keys())}`);
  }

  keys(): string[] {
    return this.pairs().map(keyOf);
  }

  allowKeys(known: readonly string[]): Field {
    for (const pair of this.pairs()) {
      const key = keyOf(pair);
      if (known.includes(key)) continue;
      this.failAt(unknownName("key", key.slice(0, 80), known), placeOf(this.source, pair.key as Node));
    }
    return this;
  }

  refuseSlips(known: readonly string[]): Field {
    const keys = this.keys();
    const absent = known.filter((key) => !keys.includes(key));
    for (const [i, key] of keys.entries()) {
      const meant = known.includes(key) ? undefined : misspelt(key, absent);
      if (meant) this.failAt(unknownName("key", key, [meant]), placeOf(this.source, this.pairs()[i].key as Node));
    }
    return this;
  }

  items(): Field[] {
    if (!isSeq(this.node)) this.expected("a list");
    return this.node.items.map((item, index) => this.child(item, item, index));
  }

  number(): number {
    const value = isScalar(this.node) ? this.node.value : undefined;
    if (typeof value === "number" && Number.isFinite(value)) return value;
    if (typeof value !== "string") this.expected("a finite number");
    return parseNumber(value.trim(), this.subject, this.place);
  }

  numbers(count?: number): number[] {
    const { node } = this;
    if (!isSeq(node) || (count !== undefined && node.items.length !== count)) {
      this.expected(`a list of ${count === undefined ? "" : `${count} `}number${count === 1 ? "" : "s"}`, count);
    }
    // With no count to go by, such a list could be read in two ways.
    if (count === undefined && hasDecimalCommas(this.listed))
      this.fail(`[${this.listed.slice(0, 60)}] is ambiguous${COMMA_HINT}, or a space after every comma`);
    return node.items.map((item, index) =>
      isScalar(item) && Number.isFinite(item.value) ? (item.value as number) : this.child(item, item, index).number(),
    );
  }

  text(): string {
    return (isNull(this.node) ? undefined : spelling(this.node)) ?? this.expected("text");
  }

  boolean(): boolean {
    if (isScalar(this.node) && typeof this.node.value === "boolean") return this.node.value;
    const word = spelling(this.node) ?? "";
    if (/^(true|yes|on|1)$/i.test(word)) return true;
    return /^(false|no|off|0)$/i.test(word) ? false : this.expected("true or false");
  }

  fail(cause: string): never {
    this.failAt(cause, this.place);
  }

  warn(cause: string): void {
    this.source.warnings.push(placed(`${this.subject}: ${cause}`, this.place));
  }

  get warnings(): readonly string[] {
    return [...new Set(this.source.warnings)];
  }

  /** The text between the brackets of a list that has them. */
  private get listed(): string {
    const { node } = this;
    return isSeq(node) && node.flow && node.range ? this.source.text.slice(node.range[0] + 1, node.range[1] - 1) : "";
  }

  private get subject(): string {
    return this.path || "the file";
  }

  private child(node: unknown, marker: unknown, step: string | number): NodeField {
    return new NodeField(this.source, node as Node | null, marker as Node | null, this, step);
  }

  private pairs(): readonly Pair[] {
    return isMap(this.node) ? this.node.items : this.expected("a mapping of keys to values");
  }

  private failAt(cause: string, place: Place): never {
    const { path } = this;
    throw new InputError(path ? `${path}: ${cause}` : cause, place);
  }

  private expected(kind: string, count?: number): never {
    const hint = count !== undefined && this.wouldFit(count) ? COMMA_HINT : "";
    throw new InputError(`${this.subject} must be ${kind}, got ${show(this.value)}${hint}`, this.place);
  }

  /** Whether the list would have `count` entries if each comma between two whole numbers were a decimal point. */
  private wouldFit(count: number): boolean {
    const { node } = this;
    const commas = this.listed.match(/(?<![.\d])\d+,\d+(?![.\d])/g) ?? [];
    return isSeq(node) && commas.length > 0 && node.items.length - commas.length === count;
  }
}

function plain(node: unknown): unknown {
  if (isSeq(node)) return node.items.map(plain);
  if (isMap(node)) return Object.fromEntries(node.items.map((pair) => [keyOf(pair), plain(pair.value)]));
  return isScalar(node) ? node.value : null;
}
