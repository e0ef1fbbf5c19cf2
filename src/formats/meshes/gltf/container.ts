import { InputError, messageOf } from "../../../errors/input-error.ts";
import { decodeText, lineAt } from "../../text.ts";
import { expectFields, type Fields } from "./json.ts";

export interface Container {
  readonly json: Fields;
  /** The buffer inside a GLB file. */
  readonly binary?: Uint8Array;
}

// Four letters each, as little-endian numbers: "glTF", "JSON" and "BIN\0".
const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
/** In bytes. */
const HEADER = 12;
const CHUNK_HEADER = 8;

/** Opens GLB or plain JSON, whichever the bytes are. */
export function openContainer(bytes: Uint8Array, file: string): Container {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 4 || view.getUint32(0, true) !== MAGIC) return { json: parseJson(decodeText(bytes), file) };
  if (bytes.length < HEADER) throw new InputError("the file is cut short in its header");
  const version = view.getUint32(4, true);
  if (version !== 2) throw new InputError(`GLB version ${version} is not supported. Export glTF 2.0.`);
  const length = view.getUint32(8, true);
  if (length > bytes.length) {
    throw new InputError(`the file is cut short: its header gives ${length} bytes, but it has ${bytes.length}`);
  }

  const chunks = new Map<number, Uint8Array>();
  for (let start = HEADER + CHUNK_HEADER; start <= length; ) {
    const end = start + view.getUint32(start - CHUNK_HEADER, true);
    if (end > length) throw new InputError(`a chunk ends at byte ${end}, but the file has ${length} bytes`);
    chunks.set(view.getUint32(start - 4, true), bytes.subarray(start, end));
    start = end + CHUNK_HEADER;
  }
  const text = chunks.get(JSON_CHUNK);
  if (!text) throw new InputError("the file has no JSON chunk");
  return { json: parseJson(decodeText(text).replaceAll("\0", " ")), binary: chunks.get(BINARY_CHUNK) };
}

/** With `file`, the text is the whole file, so an error can name its line. */
function parseJson(text: string, file?: string): Fields {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const cause = messageOf(error);
    // Engines word this message as they like, and not every one gives a position.
    const position = /end of JSON/.test(cause) ? text.length : /position (\d+)/.exec(cause)?.[1];
    const line = position === undefined ? undefined : lineAt(text, Number(position));
    throw new InputError(`malformed JSON: ${cause}`, file === undefined ? undefined : { file, line });
  }
  return expectFields(json, "a glTF file");
}
