import { unknownName } from "../../../errors/unknown-name.ts";
import { memberOf } from "./methods.ts";
import { ARITHMETIC, COMPARISONS, itemAt, negate, sliceOf } from "./operators.ts";
import { Tokens } from "./tokens.ts";
import { call, fail, isTrue, itemsOf, type Names, namesOf, type Value } from "./values.ts";

export type Term = (names: Names) => Value;

/** From the loosest to the tightest. */
const LEVELS = [["|"], ["^"], ["&"], ["+", "-"], ["*", "/", "//", "%"]];
const COMPARING = Object.keys(COMPARISONS);
const NONE: Term = () => null;

/** Characters of an expression, or items of a value, that take about as long as one step. */
export const STEP = 32;

/** A Python expression, as a function. `spend` is called with the steps that it takes, and may throw to end it. */
export function compile(source: string, spend: (steps: number) => void): Term {
  spend(source.length / 8);
  const tokens = new Tokens(source);
  if (tokens.peek() === "") fail("the expression is empty");
  const term = new Parser(tokens, spend).group("");
  return (names) => {
    spend(source.length / STEP);
    return term(names);
  };
}

/** Recursive descent through Python's grammar. Each rule returns a function that computes what it has read. */
class Parser {
  constructor(
    private readonly tokens: Tokens,
    private readonly spend: (steps: number) => void,
  ) {}

  /** One expression, or a list of them, up to `closing`. A tuple is a list. */
  group(closing: string): Term {
    const { tokens } = this;
    if (tokens.take(closing) !== undefined) return () => [];
    const first = this.expression();
    const loops = tokens.peek() === "for";
    const terms = [loops ? this.clauses(first) : first];
    const alone = tokens.peek() !== "," && (closing !== "]" || loops);
    while (tokens.take(",") && tokens.peek() !== closing) terms.push(this.expression());
    tokens.expect(closing);
    return alone ? terms[0] : (names) => terms.map((term) => term(names));
  }

  private comprehension(): Term {
    const item = this.expression();
    return this.tokens.peek() === "for" ? this.clauses(item) : item;
  }

  /** The `for` and `if` after an item. */
  private clauses(item: Term): Term {
    const { tokens } = this;
    if (tokens.take("if")) {
      const test = this.either();
      const rest = this.clauses(item);
      return (names) => (isTrue(test(names)) ? rest(names) : []);
    }
    if (!tokens.take("for")) return (names) => [item(names)];
    const targets = this.targets("in");
    const source = this.either();
    const rest = this.clauses(item);
    return (names) =>
      itemsOf(source(names)).flatMap((value) =>
        rest(this.bind(targets, targets.length > 1 ? itemsOf(value) : [value], names)),
      );
  }

  private targets(closing: string): string[] {
    const { tokens } = this;
    const bracketed = tokens.take("(");
    const targets = [tokens.name()];
    while (tokens.take(",")) targets.push(tokens.name());
    if (bracketed) tokens.expect(")");
    tokens.expect(closing);
    return targets;
  }

  private bind(targets: readonly string[], values: readonly Value[], outer: Names): Names {
    this.spend(1);
    if (values.length !== targets.length) fail(`${targets.join(", ")} cannot take ${values.length} values`);
    return namesOf(Object.fromEntries(targets.map((name, i) => [name, values[i]])), outer);
  }

  private expression(): Term {
    const { tokens } = this;
    if (tokens.take("lambda")) {
      const parameters = this.targets(":");
      const body = this.expression();
      return (names) => (values) => body(this.bind(parameters, values, names));
    }
    const usual = this.either();
    if (!tokens.take("if")) return usual;
    const test = this.either();
    tokens.expect("else");
    const otherwise = this.expression();
    return (names) => (isTrue(test(names)) ? usual(names) : otherwise(names));
  }

  private either(): Term {
    return this.shortCircuit("or", () => this.shortCircuit("and", () => this.negation()));
  }

  private shortCircuit(word: "and" | "or", operand: () => Term): Term {
    const left = operand();
    if (!this.tokens.take(word)) return left;
    const right = this.shortCircuit(word, operand);
    return (names) => {
      const value = left(names);
      return isTrue(value) === (word === "or") ? value : right(names);
    };
  }

  private negation(): Term {
    if (!this.tokens.take("not")) return this.comparison();
    const term = this.negation();
    return (names) => !isTrue(term(names));
  }

  /** `a < b < c` compares each with the next. */
  private comparison(): Term {
    const first = this.arithmetic(0);
    const links: [string, Term][] = [];
    for (let mark = this.tokens.take(...COMPARING); mark; mark = this.tokens.take(...COMPARING))
      links.push([mark, this.arithmetic(0)]);
    if (links.length === 0) return first;
    return (names) => {
      let right = first(names);
      return links.every(([mark, term]) => {
        const left = right;
        right = term(names);
        return COMPARISONS[mark](this.weigh(left), this.weigh(right));
      });
    };
  }

  private arithmetic(level: number): Term {
    if (level === LEVELS.length) return this.factor();
    let term = this.arithmetic(level + 1);
    for (let mark = this.tokens.take(...LEVELS[level]); mark; mark = this.tokens.take(...LEVELS[level]))
      term = this.combine(mark, term, this.arithmetic(level + 1));
    return term;
  }

  /** A power binds tighter than a sign on its left, and looser than one on its right. */
  private factor(): Term {
    const sign = this.tokens.take("-", "+");
    if (sign) {
      const term = this.factor();
      return (names) => negate(sign === "-" ? term(names) : negate(term(names)));
    }
    const base = this.trailers(this.atom());
    return this.tokens.take("**") ? this.combine("**", base, this.factor()) : base;
  }

  private trailers(term: Term): Term {
    const { tokens } = this;
    if (tokens.take("(")) return this.trailers(this.callOf(term));
    if (tokens.take("[")) return this.trailers(this.subscript(term));
    if (!tokens.take(".")) return term;
    const name = tokens.name();
    return this.trailers((names) => memberOf(this.weigh(term(names)), name));
  }

  private callOf(callee: Term): Term {
    const { tokens } = this;
    const given: { key?: string; spread?: string; term: Term }[] = [];
    while (!tokens.take(")")) {
      const key = tokens.peek(1) === "=" ? tokens.name() : undefined;
      if (key) tokens.expect("=");
      given.push({ key, spread: tokens.take("*", "**"), term: this.comprehension() });
      if (!tokens.take(",") && tokens.peek() !== ")") tokens.expect(")");
    }
    return (names) => {
      const target = callee(names);
      const values: Value[] = [];
      const named = new Map<Value, Value>();
      for (const { key, spread, term } of given) {
        const value = term(names);
        if (key) named.set(key, value);
        else if (spread === "**") for (const name of itemsOf(value)) named.set(name, itemAt(value, name));
        else values.push(...(spread ? itemsOf(value) : [value]));
      }
      const result = call(target, values, named);
      for (const value of [...values, result]) this.weigh(value);
      return result === undefined ? fail("a function was given too few values") : result;
    };
  }

  private subscript(whole: Term): Term {
    const { tokens } = this;
    const part = (): Term => ([":", "]"].includes(tokens.peek()) ? NONE : this.expression());
    const parts = [part()];
    while (parts.length < 3 && tokens.take(":")) parts.push(part());
    tokens.expect("]");
    const [from, to = NONE, step = NONE] = parts;
    if (parts.length === 1) return (names) => itemAt(whole(names), from(names));
    return (names) => sliceOf(this.weigh(whole(names)), from(names), to(names), step(names));
  }

  private atom(): Term {
    const { tokens } = this;
    const literal = tokens.literal();
    if (literal !== undefined) return () => literal;
    if (tokens.take("(")) return this.group(")");
    if (tokens.take("[")) return this.group("]");
    const name = tokens.name("a value");
    return (names) => {
      const value = names.find(name);
      return value === undefined ? fail(unknownName("property", name, names.known())) : value;
    };
  }

  private combine(mark: string, left: Term, right: Term): Term {
    return (names) => this.weigh(ARITHMETIC[mark](left(names), right(names)));
  }

  /** Work on a long text or list takes steps in proportion. */
  private weigh(value: Value): Value {
    if (typeof value === "string" || Array.isArray(value)) this.spend(value.length / STEP);
    if (Array.isArray(value)) for (const item of value) if (typeof item === "object") this.weigh(item);
    return value;
  }
}
