import { parseNumber } from "../text.ts";
import type { Feature } from "./figure.ts";

type Properties = Readonly<Record<string, unknown>>;

const NAME_KEYS = ["name", "title", "label", "id"];
const KIND_KEYS = ["type", "kind", "role", "class", "category", "layer", "featuretype", "feature_type"];
/** The last two are OpenStreetMap's. */
const FLAG_KEYS = ["obstacle", "building", "barrier"];

const OBSTACLE = /\b(obstacle|keep ?out|no ?go|no ?fly|exclusion|forbidden)s?\b/;
const OUTLINE = /\b(boundar(y|ie)|outline|perimeter|field|floor|region|workspace)s?\b/;
/** These give way to the outline's words, as in "building outline". */
const LIKELY_OBSTACLE = /\b(hole|wall|building|barrier|fence)s?\b/;

/** Reads a feature's name and what it says that it is. `fallback` names one that has no name. */
export function describeFeature(id: unknown, given: Properties, fallback: string): Feature {
  const properties = new Map(Object.entries(given).map(([key, value]) => [key.toLowerCase(), value]));
  const textsOf = (values: unknown[]): string[] =>
    values.filter((value): value is string => typeof value === "string" && value.trim() !== "");
  const names = textsOf([...NAME_KEYS.map((key) => properties.get(key)), id]);
  const kinds = textsOf(KIND_KEYS.map((key) => properties.get(key)));
  const written = properties.get("radius");
  // Text such as "unknown" is no radius, but "0,5" is meant as one.
  const radius =
    typeof written === "string" && /^\d+,\d+$/.test(written) ? parseNumber(written, "the radius") : Number(written);
  return {
    name: names[0]?.trim() ?? fallback,
    mark: markOfFlags(properties) ?? markOfWords(kinds) ?? markOfWords(names),
    radius: radius > 0 && Number.isFinite(radius) ? radius : undefined,
  };
}

function markOfFlags(properties: ReadonlyMap<string, unknown>): Feature["mark"] {
  const denied = (key: string): boolean => /^(false|no|0)$/i.test(String(properties.get(key)));
  if (denied("obstacle")) return "free";
  return FLAG_KEYS.some((key) => properties.get(key) && !denied(key)) ? "obstacle" : undefined;
}

function markOfWords(texts: readonly string[]): Feature["mark"] {
  const words = texts.map(subjectOf).join(",");
  if (OBSTACLE.test(words)) return "obstacle";
  if (OUTLINE.test(words)) return "outline";
  return LIKELY_OBSTACLE.test(words) ? "obstacle" : undefined;
}

/** In lower-case words, without a tail such as "with holes". */
function subjectOf(text: string): string {
  return text
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}]+/gu, " ")
    .replace(/\bwith(out)?\b.*/, "");
}
