import { expectCount, show } from "../../../errors/expect.ts";
import { InputError } from "../../../errors/input-error.ts";
import { expectFewEnough } from "../scene.ts";
import type { Buffers } from "./buffers.ts";
import { entryOf, expectFields, type Fields } from "./json.ts";

const SIZES = { SCALAR: 1, VEC3: 3 };
type Kind = keyof typeof SIZES;

interface Component {
  readonly bytes: number;
  readonly getter: `get${"Int8" | "Uint8" | "Int16" | "Uint16" | "Uint32" | "Float32"}`;
  /** What stands for 1, in the types that may be normalised. */
  readonly one?: number;
}

const COMPONENTS = new Map<unknown, Component>([
  [5120, { bytes: 1, getter: "getInt8", one: 127 }],
  [5121, { bytes: 1, getter: "getUint8", one: 255 }],
  [5122, { bytes: 2, getter: "getInt16", one: 32767 }],
  [5123, { bytes: 2, getter: "getUint16", one: 65535 }],
  [5125, { bytes: 4, getter: "getUint32" }],
  [5126, { bytes: 4, getter: "getFloat32" }],
]);

/** Of the entries of a sparse accessor that no byte of the file stands for. */
const MOST_ZEROS = 100_000;

/** The numbers of an entry of `accessors`, with sparse values filled in and quantised ones scaled back. */
export async function readAccessor(json: Fields, buffers: Buffers, index: unknown, type: Kind): Promise<Float64Array> {
  const what = `accessors[${index}]`;
  const fields = entryOf(json, "accessors", index);
  if (fields.type !== type) throw new InputError(`${what}.type must be "${type}", got ${show(fields.type)}`);
  const count = expectCount(fields.count, `${what}.count`);
  const read = (source: Fields, length: number, kind: Kind): Promise<Float64Array> =>
    readRun(json, buffers, { source, count: length, type: kind, what });
  if (fields.sparse === undefined) return read(fields, count, type);

  const sparse = expectFields(fields.sparse, `${what}.sparse`);
  const changes = expectCount(sparse.count, `${what}.sparse.count`);
  const { componentType, normalized } = fields;
  const rows = await read(expectFields(sparse.indices, `${what}.sparse.indices`), changes, "SCALAR");
  const source = { ...expectFields(sparse.values, `${what}.sparse.values`), componentType, normalized };
  const values = await read(source, changes, type);
  const size = SIZES[type];
  expectFewEnough(count, "vertices");
  if (fields.bufferView === undefined && count > changes + MOST_ZEROS)
    throw new InputError(`${what} gives ${count} entries, but has data for ${changes}`);
  const numbers = fields.bufferView === undefined ? new Float64Array(size * count) : await read(fields, count, type);
  for (const [i, row] of rows.entries()) {
    if (expectCount(row, "a sparse index") >= count) throw new InputError(`${what} changes entry ${row} of ${count}`);
    numbers.set(values.subarray(size * i, size * (i + 1)), size * row);
  }
  return numbers;
}

/** Evenly spaced elements in a buffer view. */
interface Run {
  readonly source: Fields;
  readonly count: number;
  readonly type: Kind;
  readonly what: string;
}

async function readRun(json: Fields, buffers: Buffers, { source, count, type, what }: Run): Promise<Float64Array> {
  const component = COMPONENTS.get(source.componentType);
  if (!component) throw new InputError(`${what} has the unknown componentType ${show(source.componentType)}`);
  if (source.bufferView === undefined) throw new InputError(`${what} has no data`);
  const size = SIZES[type];
  const elementBytes = size * component.bytes;
  const bytes = await buffers.view(source.bufferView);
  // Some exporters write a stride of 0 for tightly packed data.
  const stride = entryOf(json, "bufferViews", source.bufferView).byteStride || elementBytes;
  const byteStride = expectCount(stride, `bufferViews[${source.bufferView}].byteStride`, elementBytes);
  const byteOffset = expectCount(source.byteOffset ?? 0, `${what}.byteOffset`);
  if (count === 0) return new Float64Array(0);
  const end = byteOffset + (count - 1) * byteStride + elementBytes;
  if (end > bytes.length) {
    throw new InputError(`${what} needs ${end} bytes for ${count} entries, but its buffer view has ${bytes.length}`);
  }

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const numbers = new Float64Array(size * count);
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < size; k++)
      numbers[size * i + k] = view[component.getter](byteOffset + i * byteStride + k * component.bytes, true);
  }
  const { one } = component;
  return source.normalized === true && one ? numbers.map((value) => Math.max(value / one, -1)) : numbers;
}
