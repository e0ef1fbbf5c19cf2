/** Well-known text (OGC Simple Features), with the SRID of PostGIS. A file may hold several geometries. */
import { COMMA_HINT } from "../../errors/expect.ts";
import { at, InputError, type Place } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import { lineAt, parseNumber } from "../text.ts";
import type { Drawing, Feature, Figure } from "./figure.ts";

const KINDS: Readonly<Record<string, Figure["kind"]>> = {
  POINT: "point",
  LINESTRING: "line",
  LINEARRING: "polygon",
  POLYGON: "polygon",
  TRIANGLE: "polygon",
};
const TYPES = [...Object.keys(KINDS), "MULTIPOINT", "MULTILINESTRING", "MULTIPOLYGON", "GEOMETRYCOLLECTION"];
const CURVED = /^(CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|MULTICURVE|MULTISURFACE)$/;
/** A comment, a sign or a word. Quotes, which a copy from a table or from SQL brings along, count as spaces. */
const TOKEN = /(?:#|--|\/\/).*|[(),;=]|[^\s(),;="'#]+/g;
const DEEPEST = 100;

export function parseWkt(text: string, file: string): Drawing {
  const reader = new WktReader(text, file);
  reader.readAll();
  return reader;
}

class WktReader implements Drawing {
  readonly figures: Figure[] = [];
  system: string | undefined = undefined;
  private readonly tokens: Iterator<RegExpExecArray>;
  /** The next one. Empty at the end of the file. */
  private token = "";
  private offset = 0;
  private features = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {
    this.tokens = text.matchAll(TOKEN);
    this.advance();
  }

  readAll(): void {
    while (this.token) {
      if (this.accept(";") || this.accept(",")) continue;
      if (this.accept("SRID")) this.readSystem();
      else this.readGeometry(0);
    }
  }

  private readSystem(): void {
    this.expect("=");
    if (!/^-?\d+$/.test(this.token)) this.unexpected("the number of a coordinate system");
    // 0 and -1 stand for an unknown system.
    const system = Number(this.token) > 0 ? `EPSG:${this.token}` : this.system;
    if (this.system && system !== this.system) this.fail(`the file mixes ${this.system} and ${system}`);
    this.system = system;
    this.advance();
  }

  private readGeometry(depth: number): void {
    if (depth > DEEPEST) this.fail("the collections are nested too deeply");
    const type = this.readType();
    if (type === "GEOMETRYCOLLECTION") {
      this.list(() => this.readGeometry(depth + 1));
      return;
    }
    const feature = { name: `geometry ${++this.features}` };
    if (type.startsWith("MULTI")) this.list(() => this.readPart(type.slice(5), feature));
    else this.readPart(type, feature);
  }

  private readType(): string {
    const type = this.token.toUpperCase().replace(/(ZM|Z|M)$/, "");
    if (CURVED.test(type)) this.fail(`${type} is not read; turn its curves into lines first, as ST_CurveToLine does`);
    if (/^0[01][0-9A-F]{16,}$/.test(type)) this.fail("this is well-known binary; save it as text, as ST_AsText does");
    if (!/^[A-Z]/.test(type)) this.unexpected("a geometry such as POLYGON");
    if (!TYPES.includes(type)) this.fail(unknownName("geometry", this.token.slice(0, 40), TYPES));
    this.advance();
    for (const suffix of ["ZM", "Z", "M"]) this.accept(suffix);
    return type;
  }

  private readPart(type: string, feature: Feature): void {
    const { offset } = this;
    const path = (): Vec2[] => this.list(() => this.position());
    const bare = type === "POINT" && /^[-+.\d]/.test(this.token);
    const ringed = type === "POLYGON" || type === "TRIANGLE";
    const paths = (ringed ? this.list(path) : [bare ? [this.position()] : path()]).filter(({ length }) => length);
    if (paths.length > 0) this.figures.push({ kind: KINDS[type], paths, feature, place: () => this.placeAt(offset) });
  }

  private list<Item>(readItem: () => Item): Item[] {
    if (this.accept("EMPTY")) return [];
    this.expect("(");
    const items = [readItem()];
    while (this.accept(",") && this.token !== ")") items.push(readItem());
    if (!this.accept(")")) this.unexpected('"," or ")"');
    return items;
  }

  private position(): Vec2 {
    const position: Vec2 = [this.number(), this.number()];
    for (let extra = 0; extra < 2 && /^([-+.\d]|nan$)/i.test(this.token); extra++) this.advance();
    return position;
  }

  private number(): number {
    if (/^[(),;=]?$/.test(this.token)) this.unexpected("a coordinate (a position is x, a space, and y)");
    const value = at(
      () => this.placeAt(this.offset),
      () => parseNumber(this.token, "a coordinate"),
    );
    this.advance();
    return value;
  }

  private advance(): void {
    do {
      const match = this.tokens.next().value as RegExpExecArray | undefined;
      this.token = match?.[0] ?? "";
      this.offset = match?.index ?? this.offset;
    } while (/^(#|--|\/\/)/.test(this.token));
  }

  private accept(token: string): boolean {
    if (this.token.toUpperCase() !== token) return false;
    this.advance();
    return true;
  }

  private expect(token: string): void {
    if (!this.accept(token)) this.unexpected(`"${token}"`);
  }

  private unexpected(wanted: string): never {
    const column = this.offset - this.text.lastIndexOf("\n", this.offset);
    const found = this.token ? `"${this.token.slice(0, 40)}" at column ${column}` : "the end of the file";
    // A decimal comma ends a position early, or begins one that has a single number.
    const around = this.text.slice(Math.max(0, this.offset - 24), this.offset + 2);
    const hint = wanted.startsWith("a coordinate") && /\d,\d+[,)]?.?$/s.test(around) ? COMMA_HINT : "";
    this.fail(`expected ${wanted}, got ${found}${hint}`);
  }

  private fail(cause: string): never {
    throw new InputError(cause, this.placeAt(this.offset));
  }

  private placeAt(offset: number): Place {
    return { file: this.file, line: lineAt(this.text, offset) };
  }
}
