import { fail, type Value } from "./values.ts";

interface Token {
  readonly text: string;
  /** Of a number, a quoted text, True, False or None. */
  readonly literal?: Value;
}

const TOKEN =
  /\s*(?:(?<number>0x[\da-f]+|(?:\d[\d_]*\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(?<quoted>[ru]?(?:'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"))|[\p{L}_][\p{L}\d_]*|\*\*|\/\/|[=!<>]=|\S)/isuy;
const CONSTANTS: Readonly<Record<string, Value>> = { True: true, False: false, None: null };
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", "\\": "\\", "'": "'", '"': '"' };
const KEYWORDS = ["and", "or", "not", "in", "is", "if", "else", "for", "lambda"];

export function isName(text: string): boolean {
  return /^[\p{L}_][\p{L}\d_]*$/u.test(text) && !KEYWORDS.includes(text) && !Object.hasOwn(CONSTANTS, text);
}

/** The words and marks of an expression, and a place among them. */
export class Tokens {
  private readonly list: Token[] = [];
  private next = 0;

  constructor(source: string) {
    const pattern = new RegExp(TOKEN);
    for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
      const text = match[0].trimStart();
      this.list.push({ text, literal: literalOf(text, match.groups ?? {}) });
    }
  }

  peek(ahead = 0): string {
    return this.list[this.next + ahead]?.text ?? "";
  }

  /** Takes the longest of these that comes next. Each may be two words, and "" is the end. */
  take(...choices: readonly string[]): string | undefined {
    const [one, two] = [this.peek(), `${this.peek()} ${this.peek(1)}`];
    const found = choices.includes(two) ? two : choices.includes(one) ? one : undefined;
    if (found !== undefined) this.next += found === two ? 2 : 1;
    return found;
  }

  expect(text: string): void {
    if (this.take(text) === undefined) this.refuse(text ? `"${text}"` : "the end");
  }

  name(what = "a name"): string {
    return isName(this.peek()) ? this.list[this.next++].text : this.refuse(what);
  }

  literal(): Value | undefined {
    return this.list[this.next]?.literal === undefined ? undefined : this.list[this.next++].literal;
  }

  private refuse(wanted: string): never {
    return fail(`expected ${wanted}, got ${this.peek() ? `"${this.peek()}"` : "the end"}`);
  }
}

function literalOf(text: string, { number, quoted }: Partial<Record<string, string>>): Value | undefined {
  if (number) return /^0x|^[\d_]+$/i.test(text) ? BigInt(text.replaceAll("_", "")) : Number(text.replaceAll("_", ""));
  if (!quoted) return Object.hasOwn(CONSTANTS, text) ? CONSTANTS[text] : undefined;
  const inside = text.replace(/^[ru]/i, "").slice(1, -1);
  return /^r/i.test(text) ? inside : inside.replace(/\\(.)/gs, (whole, mark) => ESCAPES[mark] ?? whole);
}
