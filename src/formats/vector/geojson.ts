/** GeoJSON (RFC 7946), with the `crs` member of its 2008 form, and sequences of features (RFC 8142). */
import { COMMA_HINT, show } from "../../errors/expect.ts";
import { at, InputError, messageOf, type Place } from "../../errors/input-error.ts";
import { misspelt, unknownName } from "../../errors/unknown-name.ts";
import type { Vec2 } from "../../geometry/polygon.ts";
import { hasDecimalCommas, lineAt, parseNumber } from "../text.ts";
import { parseYaml } from "../yaml.ts";
import type { Drawing, Feature, Figure } from "./figure.ts";
import { describeFeature } from "./marks.ts";

/** The keys that lead from the top of the file to a value. */
type Trail = readonly (string | number)[];
type Members = Readonly<Record<string, unknown>>;

const KINDS: Readonly<Record<string, Figure["kind"]>> = { Point: "point", LineString: "line", Polygon: "polygon" };
const GEOMETRIES = Object.keys(KINDS).flatMap((type) => [type, `Multi${type}`]);
const TYPES = ["FeatureCollection", "Feature", "GeometryCollection", ...GEOMETRIES];
const KEYS = ["type", "features", "geometry", "geometries", "coordinates", "properties"];
/** A short list in which a comma stands between two digits. */
const JOINED = /\[([^[\]"{}]{0,80}\d,\d[^[\]"{}]{0,80})\]/g;
const DEEPEST = 100;
/** In a longer text, finding the line of a mistake would take many seconds. */
const LONGEST_SEARCHED = 2e6;

export function parseGeoJson(text: string, file: string): Drawing {
  const reader = new GeoJsonReader(text, file);
  reader.readObject(parseJson(text, file), [], undefined);
  // A third and a fourth number are allowed, so only the spacing tells "[1,5, 2]" from a position with a height.
  for (const { 1: list, index } of reader.hasHeights ? text.matchAll(JOINED) : []) {
    if (hasDecimalCommas(list))
      throw new InputError(`[${list}] is ambiguous${COMMA_HINT}`, { file, line: lineAt(text, index) });
  }
  return reader;
}

/** The YAML parser is slow, but it forgives a comma too many, and names the line of a mistake. */
function parseJson(text: string, file: string): unknown {
  const faults: unknown[] = [];
  for (const attempt of [() => JSON.parse(text), () => parseSequence(text)]) {
    try {
      return attempt();
    } catch (error) {
      faults.push(error);
    }
  }
  if (text.length > LONGEST_SEARCHED)
    throw new InputError(`not valid JSON: ${messageOf(faults[0]).slice(0, 200)}`, { file });
  return parseYaml(text, file).value;
}

function parseSequence(text: string): unknown[] {
  const records = text.split(text.includes("\x1e") ? "\x1e" : "\n");
  return records.filter((record) => record.trim()).map((record) => JSON.parse(record));
}

class GeoJsonReader implements Drawing {
  readonly figures: Figure[] = [];
  system: string | undefined = undefined;
  hasHeights = false;
  private features = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  /** A geometry outside any feature, or in a collection that has no feature, is a feature by itself. */
  readObject(value: unknown, trail: Trail, feature: Feature | undefined): void {
    if (trail.length > DEEPEST) this.fail([], "its collections are nested too deeply");
    if (Array.isArray(value) && trail.length === 0) {
      for (const [i, item] of value.entries()) this.readObject(item, [i], undefined);
      return;
    }
    if (!isMembers(value)) this.fail(trail, `expected a GeoJSON object, got ${show(value)}`);
    this.system ??= systemOf(value.crs);
    this.refuseSlips(value, trail);
    const type = this.typeOf(value, trail);
    if (type === "Feature") {
      if (!("geometry" in value)) this.fail(trail, 'the feature has no "geometry"');
      const own = this.newFeature(value, trail);
      if (value.geometry !== null) this.readObject(value.geometry, [...trail, "geometry"], own);
    } else if (type.endsWith("Collection")) {
      const key = type === "FeatureCollection" ? "features" : "geometries";
      for (const [i, item] of this.list(value[key], [...trail, key]).entries())
        if (item !== null) this.readObject(item, [...trail, key, i], feature);
    } else
      this.readGeometry(type, value.coordinates, [...trail, "coordinates"], feature ?? this.newFeature(value, trail));
  }

  /** Members of one's own are allowed, but a feature whose properties were passed over may no longer be an obstacle. */
  private refuseSlips(value: Members, trail: Trail): void {
    const others = Object.keys(value).filter((key) => !KEYS.includes(key));
    const absent = others.length > 0 ? KEYS.filter((key) => !(key in value)) : [];
    for (const key of others) {
      const meant = misspelt(key, absent);
      if (meant) this.fail([...trail, key], unknownName("key", key, [meant]));
    }
  }

  private typeOf({ type }: Members, trail: Trail): string {
    if (typeof type !== "string") this.fail(trail, 'a GeoJSON object needs a "type", such as "Polygon"');
    if (type === "Topology") this.fail(trail, "this is TopoJSON; convert it to GeoJSON");
    const known = TYPES.find((name) => name.toLowerCase() === type.trim().toLowerCase());
    return known ?? this.fail([...trail, "type"], unknownName("type", type.slice(0, 40), TYPES));
  }

  private newFeature({ id, properties }: Members, trail: Trail): Feature {
    return at(
      () => this.placeOf(trail),
      () => describeFeature(id, isMembers(properties) ? properties : {}, `feature ${++this.features}`),
    );
  }

  private readGeometry(type: string, coordinates: unknown, trail: Trail, feature: Feature): void {
    const items = this.list(coordinates, trail);
    if (type.startsWith("Multi")) {
      for (const [i, item] of items.entries()) this.readGeometry(type.slice(5), item, [...trail, i], feature);
      return;
    }
    if (items.length === 0) return;
    const kind = KINDS[type];
    const paths = kind === "polygon" ? items.map((ring, i) => this.path(ring, [...trail, i])) : [];
    if (kind !== "polygon") paths.push(kind === "line" ? this.path(items, trail) : [this.position(items, trail)]);
    if (paths[0].length === 0) return;
    this.figures.push({ kind, paths: paths.filter(({ length }) => length), feature, place: () => this.placeOf(trail) });
  }

  private path(value: unknown, trail: Trail): Vec2[] {
    return this.list(value, trail).map((item, i) => this.position(item, [...trail, i]));
  }

  private position(value: unknown, trail: Trail): Vec2 {
    if (!Array.isArray(value) || Array.isArray(value[0])) {
      const hint = typeof value === "number" ? "one pair too few" : "one pair too many";
      const cause = typeof value === "number" || Array.isArray(value) ? `; the brackets are ${hint}` : "";
      this.fail(trail, `expected a position such as [x, y], got ${show(value)}${cause}`);
    }
    if (value.length < 2 || value.length > 4) this.fail(trail, `a position has 2 to 4 numbers, got ${value.length}`);
    this.hasHeights ||= value.length > 2;
    return [this.number(value[0], trail), this.number(value[1], trail)];
  }

  private number(value: unknown, trail: Trail): number {
    if (Number.isFinite(value)) return value as number;
    if (typeof value !== "string") this.fail(trail, `a coordinate must be a finite number, got ${show(value)}`);
    return at(
      () => this.placeOf(trail),
      () => parseNumber(value.trim(), `${spell(trail)}: a coordinate`),
    );
  }

  private list(value: unknown, trail: Trail): unknown[] {
    return Array.isArray(value) ? value : this.fail(trail, `expected a list, got ${show(value)}`);
  }

  private fail(trail: Trail, cause: string): never {
    throw new InputError(trail.length > 0 ? `${spell(trail)}: ${cause}` : cause, this.placeOf(trail));
  }

  private placeOf(trail: Trail): Place {
    const { text, file } = this;
    if (text.length > LONGEST_SEARCHED) return { file };
    try {
      let field = parseYaml(text, file);
      for (const step of trail) field = (typeof step === "number" ? field.items()[step] : field.get(step)) ?? field;
      return field.place;
    } catch {
      // A sequence of features is not YAML.
      return { file };
    }
  }
}

function isMembers(value: unknown): value is Members {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function systemOf(crs: unknown): string | undefined {
  if (!isMembers(crs)) return typeof crs === "string" ? crs : undefined;
  const { name, code } = isMembers(crs.properties) ? crs.properties : crs;
  if (typeof name === "string") return name;
  return code === undefined ? undefined : `EPSG:${code}`;
}

function spell(trail: Trail): string {
  return trail.map((step, i) => (typeof step === "number" ? `[${step}]` : `${i > 0 ? "." : ""}${step}`)).join("");
}
