// Packed values as text. Equal values give equal text, so a hash of it can name them.
import { createHash } from "node:crypto";
import type { Packed } from "../../api/pool/packing.ts";

const ARRAYS = new Map(
  [Float64Array, Float32Array, Int32Array, Uint32Array, Int16Array, Uint16Array, Int8Array, Uint8Array].map((type) => [
    type.name,
    type,
  ]),
);

/** 192 bits. */
const HASH_LENGTH = 32;

export function encode(data: Packed): string {
  return JSON.stringify(data, (_, value) => {
    if (!ArrayBuffer.isView(value)) return value;
    return [value.constructor.name, Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64")];
  });
}

export function decode(text: string): Packed {
  return JSON.parse(text, (_, value) => {
    const type = Array.isArray(value) && ARRAYS.get(value[0]);
    // A small buffer is a slice of a shared one, so its bytes are copied.
    return type ? new type(new Uint8Array(Buffer.from(value[1], "base64")).buffer) : value;
  });
}

export function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("base64url").slice(0, HASH_LENGTH);
}
