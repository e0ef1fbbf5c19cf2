import { at, InputError } from "../../errors/input-error.ts";
import { lineAt, parseNumber } from "../text.ts";

// A name is the rest of the line, unless the whole file is on one line.
const SOLID = /\s*solid.*?(?=facet\s+normal\s|endsolid|\n|$)(?:\s*color\s.*)?/iy;
const END_SOLID = /\s*end ?solid.*?(?=\ssolid\s.{0,200}facet\s+normal\s|\n|$)/iy;
// Exporters write anything as the normal of a sliver, "nan" and "-1.#IND" included.
const FACET = /\s*facet(?:\s+normal(?:\s+\S+){0,3}?)?\s+outer\s+loop/iy;
const VERTEX = /\s*vertex\s+(\S+)\s+(\S+)\s+(\S+)/iy;
const END_FACET = /\s*end ?loop\s+end ?facet/iy;
const END = /[\s\p{Cc}]*$/uy;

/** Nine coordinates per triangle, from every solid in the text. */
export function readAsciiStl(text: string, file: string): number[] {
  const scanner = new Scanner(text);
  const vertices: number[] = [];
  at(
    () => ({ file, line: scanner.line() }),
    () => {
      do {
        scanner.expect(SOLID, '"solid"');
        while (scanner.take(FACET)) readFacet(scanner, vertices);
        scanner.expect(END_SOLID, '"facet normal … outer loop" or "endsolid"');
      } while (!scanner.take(END));
    },
  );
  return vertices;
}

function readFacet(scanner: Scanner, vertices: number[]): void {
  for (let corner = 0; corner < 3; corner++) {
    const words = scanner.expect(VERTEX, '"vertex" and three numbers');
    for (let k = 1; k <= 3; k++) vertices.push(parseNumber(words[k], "a vertex coordinate"));
  }
  scanner.expect(END_FACET, '"endloop" and "endfacet"');
}

/** Walks a text with sticky patterns. */
class Scanner {
  private readonly text: string;
  /** Where the last match, or the last unmet expectation, began. */
  private start = 0;
  private end = 0;

  constructor(text: string) {
    this.text = text;
  }

  take(pattern: RegExp): RegExpExecArray | null {
    this.start = this.end;
    pattern.lastIndex = this.end;
    const match = pattern.exec(this.text);
    if (match) this.end = pattern.lastIndex;
    return match;
  }

  expect(pattern: RegExp, what: string): RegExpExecArray {
    const match = this.take(pattern);
    if (match) return match;
    const rest = this.text.slice(this.end).trim();
    if (this.end > 0 && !/endsolid/i.test(rest) && /^.*(\n.*)?$/.test(rest)) {
      throw new InputError(`the file is cut short: expected ${what}`);
    }
    throw new InputError(`expected ${what}, got "${rest.slice(0, 40).split("\n")[0]}"`);
  }

  line(): number {
    const blank = Math.max(0, this.text.slice(this.start).search(/\S/));
    return lineAt(this.text, this.start + blank);
  }
}
