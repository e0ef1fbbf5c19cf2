import { LineCounter, type Node, parseAllDocuments, type YAMLError } from "yaml";
import { InputError } from "../errors/input-error.ts";
import { expectWithin, LIMITS } from "../errors/limits.ts";
import type { Files } from "./files.ts";
import { countIn, lineAt, readText } from "./text.ts";
import { type Field, NodeField } from "./yaml/field.ts";
import { DEEPEST, Linker, NESTED_TOO_DEEP } from "./yaml/linker.ts";
import { isNull, placeAt, placeOf } from "./yaml/nodes.ts";

export type { Field };

/** Likely causes of a syntax error, which the parser's own message does not name. */
const SYNTAX_HINTS: readonly (readonly [RegExp, string])[] = [
  [/^\s*</, "this looks like XML"],
  [/^```/m, "remove the ``` lines"],
  [/^[ \t]*\/[/*]/m, "a comment must start with #"],
  [/\u00a0/, "replace the no-break spaces with plain ones"],
  [/[“”‘’]/, "replace the curly quotes with straight ones"],
];

/** So many entries that begin on one line. */
const TOO_DEEP = new RegExp(`(?:[-?] ){${2 * DEEPEST}}`);
/** Brackets in comments and quotes are counted too, so this leaves room for some that never close. */
const MOST_OPEN = 10 * DEEPEST;

/** The tags of ROS's files, and what each is in metres or radians. */
const UNITS = { degrees: Math.PI / 180, radians: 1, meters: 1, millimeters: 0.001, foot: 0.3048, inches: 0.0254 };

interface Dialect {
  /** Reads the number after a tag such as `!degrees`. Without it, those tags are errors. */
  readonly quantity?: (text: string) => number;
  /** A key may be repeated, and its last value counts. */
  readonly repeats?: boolean;
}

export async function readYaml(files: Files, address: string): Promise<Field> {
  return parseYaml(await readText(files, address), address);
}

/** Reads the one document of a YAML or JSON file. */
export function parseYaml(text: string, file: string, { quantity, repeats = false }: Dialect = {}): Field {
  expectModest(text, file);
  const source = { file, text, lines: new LineCounter(), warnings: [] };
  const documents = parseAllDocuments(text, {
    lineCounter: source.lines,
    schema: "core",
    customTags:
      quantity &&
      Object.entries(UNITS).map(([unit, size]) => ({
        tag: `!${unit}`,
        resolve: (text: string) => quantity(text) * size,
      })),
    prettyErrors: false,
    uniqueKeys: false,
  });
  const roots: Node[] = [];
  for (const { contents, errors, warnings } of documents) {
    // A tag such as !degrees changes what a value means, so it cannot be dropped.
    const error = errors[0] ?? warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
    if (error) throw new InputError(syntaxCause(error, text), placeAt(source, error.pos[0]));
    if (contents && !isNull(contents)) roots.push(contents);
  }
  if (roots.length === 0) throw new InputError("the file is empty", { file });
  if (roots.length > 1) throw new InputError("a second document starts here; keep only one", placeOf(source, roots[1]));
  new Linker(source, repeats).link(roots[0], 0);
  return new NodeField(source, roots[0], roots[0]);
}

/** Refuses beforehand what would cost the parser gigabytes. */
function expectModest(text: string, file: string): void {
  const most = LIMITS["lines and commas"];
  const count = countIn(text, "\n", most) + countIn(text, ",", most);
  expectWithin("lines and commas", count, "the file", { file }, "keep meshes, clouds and maps in files of their own");
  const deep = TOO_DEEP.exec(text)?.index ?? firstTooOpen(text);
  if (deep !== undefined) throw new InputError(NESTED_TOO_DEEP, { file, line: lineAt(text, deep) });
}

function firstTooOpen(text: string): number | undefined {
  for (let at = 0, open = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === "]" || mark === "}") open--;
    else if ((mark === "[" || mark === "{") && ++open > MOST_OPEN) return at;
  }
  return undefined;
}

function syntaxCause({ message, code }: YAMLError, text: string): string {
  if (code === "RESOURCE_EXHAUSTION") return NESTED_TOO_DEEP;
  const hint = SYNTAX_HINTS.find(([pattern]) => pattern.test(text))?.[1];
  return `not valid YAML or JSON: ${message.slice(0, 200)}${hint ? `; ${hint}` : ""}`;
}
