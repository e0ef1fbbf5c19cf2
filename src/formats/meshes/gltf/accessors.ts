import { Accessor, type GLTF, Logger, WebIO } from "@gltf-transform/core";
import { expectCount, show } from "../../../errors/expect.ts";
import { InputError } from "../../../errors/input-error.ts";
import { expectFewEnough } from "../scene.ts";
import type { Buffers } from "./buffers.ts";
import { entryOf, expectFields, type Fields } from "./json.ts";

type Kind = "SCALAR" | "VEC3";

const { BYTE, UNSIGNED_BYTE, SHORT, UNSIGNED_SHORT, UNSIGNED_INT, FLOAT } = Accessor.ComponentType;
/** Of the entries of a sparse accessor that no byte of the file stands for. */
const MOST_ZEROS = 100_000;
const COMPONENT_TYPES: readonly unknown[] = [BYTE, UNSIGNED_BYTE, SHORT, UNSIGNED_SHORT, UNSIGNED_INT, FLOAT];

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
  const size = Accessor.getElementSize(type);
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

/** The decoder trusts every offset and count, so they are checked here, and it is shown only this one run. */
async function readRun(json: Fields, buffers: Buffers, { source, count, type, what }: Run): Promise<Float64Array> {
  if (!COMPONENT_TYPES.includes(source.componentType)) {
    throw new InputError(`${what} has the unknown componentType ${show(source.componentType)}`);
  }
  if (source.bufferView === undefined) throw new InputError(`${what} has no data`);
  const componentType = source.componentType as GLTF.AccessorComponentType;
  const size = Accessor.getElementSize(type);
  const elementBytes = size * Accessor.getComponentSize(componentType);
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

  const normalized = source.normalized === true && componentType !== FLOAT && componentType !== UNSIGNED_INT;
  const document = await new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).readJSON({
    json: {
      asset: { version: "2.0" },
      buffers: [{ uri: "run", byteLength: bytes.length }],
      bufferViews: [{ buffer: 0, byteLength: bytes.length, byteStride }],
      accessors: [{ bufferView: 0, byteOffset, componentType, count, type, normalized }],
    },
    resources: { run: bytes as Uint8Array<ArrayBuffer> },
  });
  const [accessor] = document.getRoot().listAccessors();
  if (!normalized) return new Float64Array(accessor.getArray() ?? []);
  const numbers = new Float64Array(size * count);
  for (let i = 0; i < count; i++) numbers.set(accessor.getElement(i, []), size * i);
  return numbers;
}
