import { InputError, type Place } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import { wordsOf } from "../text.ts";
import { loadYaml } from "./load-yaml.ts";
import { BUILTINS } from "./python/builtins.ts";
import { compile, STEP, type Term } from "./python/expression.ts";
import { asText, type Callable, fail, isTrue, joined, type Names, namesOf, str, type Value } from "./python/values.ts";
import { typed } from "./scope.ts";
import type { Sources } from "./sources.ts";

/** Elements, attributes, turns of loops and pieces of expressions. A large robot takes a few thousand. */
export const MOST_STEPS = 100_000;
/** An escape, an expression, a substitution, or the start of one that is never closed. */
const SPECIAL = /(\$\$+[{(]|\$\{[^}]*\}|\$\([^)]*\)|\$[{(])/;

/** Works out the `${...}` and `$(...)` in the texts of one expansion. */
export class Interpreter {
  readonly globals: Names;
  /** The arguments that the files declare or use. */
  readonly mentioned = new Set<string>();
  /** What the files say with `xacro.warning` and `xacro.error`. */
  readonly warnings: string[] = [];
  private readonly args: Map<string, string>;
  private readonly terms = new Map<string, Term>();
  steps = 0;

  /** `file` is the one being read, from which relative addresses start. Calling a macro does not change it. */
  constructor(
    readonly sources: Sources,
    args: Readonly<Record<string, string>>,
    public file: string,
  ) {
    this.args = new Map(Object.entries(args));
    const warn: Callable = (values) => {
      this.warnings.push(`${this.file}: ${joined(values, str, " ")}`);
      return "";
    };
    const functions: Record<string, Callable> = {
      load_yaml: ([address]) => loadYaml(sources.require(asText(address), this.file), this.spend),
      abs_filename: ([address]) => sources.absolute(asText(address), this.file),
      dotify: ([dictionary]) => dictionary,
      arg: ([name]) => this.argument(asText(name)),
      tokenize: ([text, marks], named) => {
        const separators = asText(marks ?? named.get("sep") ?? ",; ").replace(/[\\\]^-]/g, "\\$&");
        const words = asText(text).split(new RegExp(`[${separators}]`));
        return isTrue(named.get("skip_empty") ?? true) ? words.filter(Boolean) : words;
      },
      message: () => "",
      print_location: () => "",
      warning: warn,
      error: warn,
      fatal: (values) => fail(joined(values, str, " ")),
    };
    const { load_yaml, abs_filename, dotify, arg } = functions;
    this.globals = namesOf({ load_yaml, abs_filename, dotify, arg, xacro: namesOf(functions) }, BUILTINS);
  }

  readonly spend = (steps: number): void => {
    this.steps += steps;
    if (this.steps > MOST_STEPS) fail(`the expansion takes more than ${MOST_STEPS.toLocaleString("en")} steps`);
  };

  /** The first value that an argument gets is the one that it keeps. */
  declare(name: string, usual: () => string | undefined): void {
    this.mentioned.add(name);
    const value = this.args.get(name) ?? usual();
    if (value !== undefined) this.args.set(name, value);
  }

  /** A text that is one expression and nothing else keeps that expression's type. */
  valueOf(text: string, names: Names, place: Place): Value {
    this.spend(text.length / STEP);
    if (!text.includes("$")) return text;
    const parts = text.split(SPECIAL).filter(Boolean);
    const values = parts.map((part) => {
      try {
        return this.partValue(part, names, place);
      } catch (error) {
        const isMine = error instanceof InputError && !error.place;
        if (!isMine && !(error instanceof RangeError)) throw error;
        const cause = isMine ? error.message : "it is too deep or too large to work out";
        throw new InputError(`in ${part.length > 80 ? `${part.slice(0, 80)}…` : part}: ${cause}`, place);
      }
    });
    if (values.length === 1) return values[0];
    const whole = joined(values, str);
    this.spend(whole.length / STEP);
    return whole;
  }

  private partValue(part: string, names: Names, place: Place): Value {
    if (/^\$\$+[{(]$/.test(part)) return part.slice(1);
    if (!/^\$[{(]/.test(part)) return part;
    if (part.length === 2) fail("the bracket is never closed");
    const inside = str(this.valueOf(part.slice(2, -1), names, place));
    return part[1] === "{" ? this.evaluate(inside, names) : this.substitute(inside);
  }

  private evaluate(source: string, names: Names): Value {
    const term = this.terms.get(source) ?? compile(source, this.spend);
    this.terms.set(source, term);
    return term(names);
  }

  private substitute(inside: string): string {
    const [command = "", ...words] = wordsOf(inside);
    const name = (): string => words[0] ?? fail(`${command} needs a name after it`);
    const variable = (): string | undefined => this.sources.files.variable?.(name());
    switch (command) {
      case "arg":
        return this.argument(name());
      // Only the rest of the address can tell which folder is the package's, so it is looked for when it is used.
      case "find":
      case "find-pkg-share":
        return `package://${name()}`;
      case "env":
        return variable() ?? fail(`the environment variable ${name()} is not set`);
      case "optenv":
        return variable() ?? words.slice(1).join(" ");
      case "dirname":
        return this.sources.absolute(".", this.file);
      case "cwd":
        return this.sources.absolute(".", "./file");
      case "eval": {
        const args = Object.fromEntries([...this.args].map(([key, value]) => [key, typed(value)]));
        return str(this.evaluate(inside.trim().slice(4), namesOf({ ...args, true: true, false: false }, this.globals)));
      }
      default:
        return fail(unknownName("substitution", command, ["arg", "find", "env", "optenv", "dirname", "cwd", "eval"]));
    }
  }

  private argument(name: string): string {
    this.mentioned.add(name);
    return this.args.get(name) ?? fail(`the argument has no value; pass --arg ${name}=VALUE, or the \`args\` option`);
  }
}
