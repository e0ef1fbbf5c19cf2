import { type Bytes, float32, I32, list, name, section, sized, unsigned } from "./encoding.ts";
import { Code, Int, type Lanes, pushInt } from "./values.ts";

/** The start of memory holds the module's constants. */
export const RESERVED_BYTES = 256;

/** A function of the module. Every one takes integers and returns one. */
export interface Callable {
  readonly index: number;
}

/** Control flow for the function being written. */
export class Body {
  constructor(private readonly code: Code) {}

  /** A new variable. */
  int(value: Int | number): Int {
    return this.code.int(pushInt(value));
  }

  /** A new variable. */
  lanes(value: Lanes | number): Lanes {
    return this.code.lanes(this.code.pushLanes(value));
  }

  call(callee: Callable, ...values: (Int | number)[]): Int {
    return this.code.int(...values.map(pushInt), [0x10], unsigned(callee.index));
  }

  when(condition: Int, then: () => void, otherwise?: () => void): void {
    this.code.emit(condition.push, [0x04, 0x40]);
    then();
    if (otherwise) {
      this.code.emit([0x05]);
      otherwise();
    }
    this.code.emit([0x0b]);
  }

  while(condition: () => Int, step: () => void): void {
    this.code.emit([0x03, 0x40]);
    this.when(condition(), () => {
      step();
      this.code.emit([0x0c, 1]);
    });
    this.code.emit([0x0b]);
  }

  /** Visits the records of `size` bytes from address `from` up to `to`. */
  each(from: Int, to: Int, size: number, visit: (record: Int) => void): void {
    const record = this.int(from);
    this.while(
      () => record.below(to),
      () => {
        visit(record);
        record.set(record.add(size));
      },
    );
  }

  return(value: Int | number): void {
    this.code.emit(pushInt(value), [0x0f]);
  }

  returnIf(condition: Int, value: Int | number): void {
    this.when(condition, () => this.return(value));
  }
}

/** Writes a module that exports all its functions by name, and its one memory as `memory`. */
export class ModuleBuilder {
  private readonly functions: { name: string; arity: number; code: Code }[] = [];
  private readonly constants: number[] = [];

  /** `write` gets one integer for each of its parameters after the first. */
  define(functionName: string, write: (body: Body, ...parameters: Int[]) => Int | number): Callable {
    const code = new Code(this.constants);
    const arity = write.length - 1;
    const parameters = Array.from({ length: arity }, () => new Int(code, code.newLocal(I32)));
    code.emit(pushInt(write(new Body(code), ...parameters)), [0x0b]);
    return { index: this.functions.push({ name: functionName, arity, code }) - 1 };
  }

  encode(): Uint8Array<ArrayBuffer> {
    const { functions } = this;
    if (4 * this.constants.length > RESERVED_BYTES) throw new RangeError("too many constants");
    const types = functions.map(({ arity }) => [0x60, ...list(Array(arity).fill([I32])), 1, I32]);
    const exports = functions.map((entry, index) => [...name(entry.name), 0, ...unsigned(index)]);
    const bodies = functions.map(({ arity, code }) =>
      sized(list(code.localTypes.slice(arity).map((type) => [1, type])).concat(code.bytes)),
    );
    // The name section lets profilers label the functions.
    const names = section(
      1,
      functions.map((entry, index) => [...unsigned(index), ...name(entry.name)]),
    );
    const sections: Bytes[] = [
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, types),
      section(
        3,
        functions.map((_, index) => unsigned(index)),
      ),
      section(5, [[0, 1]]),
      section(7, [...exports, [...name("memory"), 2, 0]]),
      section(10, bodies),
      section(11, [[0, ...pushInt(0), 0x0b, ...sized(this.constants.flatMap(float32))]]),
      [0, ...sized([...name("name"), ...names])],
    ];
    return new Uint8Array(([] as number[]).concat(...sections));
  }
}
