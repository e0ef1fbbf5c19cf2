import { expectCount, show } from "../../../errors/expect.ts";
import { InputError } from "../../../errors/input-error.ts";
import { expectContent } from "../../content.ts";
import { type Files, findBeside } from "../../files.ts";
import type { Container } from "./container.ts";
import { entryOf } from "./json.ts";

/** The buffers of one file. Each is loaded when first needed, so one that holds only textures may be missing. */
export class Buffers {
  private readonly container: Container;
  private readonly files: Files;
  private readonly address: string;
  private readonly loaded = new Map<unknown, Uint8Array>();

  constructor(container: Container, files: Files, address: string) {
    this.container = container;
    this.files = files;
    this.address = address;
  }

  /** The bytes of an entry of `bufferViews`. */
  async view(index: unknown): Promise<Uint8Array> {
    const { buffer, byteOffset = 0, byteLength } = entryOf(this.container.json, "bufferViews", index);
    const bytes = this.loaded.get(buffer) ?? (await this.load(buffer));
    this.loaded.set(buffer, bytes);
    const start = expectCount(byteOffset, `bufferViews[${index}].byteOffset`);
    const end = start + expectCount(byteLength, `bufferViews[${index}].byteLength`);
    if (end > bytes.length) {
      throw new InputError(`buffers[${buffer}] is cut short: it has ${bytes.length} bytes, but ${end} are used`);
    }
    return bytes.subarray(start, end);
  }

  private async load(index: unknown): Promise<Uint8Array> {
    const { files, container } = this;
    const { uri } = entryOf(container.json, "buffers", index);
    if (uri === undefined && index === 0 && container.binary) return container.binary;
    if (typeof uri !== "string") throw new InputError(`buffers[${index}].uri must be an address, got ${show(uri)}`);
    if (/^data:/i.test(uri)) return decodeDataUri(uri, `buffers[${index}].uri`);
    const found = await findBeside(files, this.address, uri);
    if (!found) throw new InputError(`buffer ${show(uri)} not found (looked in ${files.folderOf(this.address)})`);
    expectContent(found.bytes, found.address);
    return found.bytes;
  }
}

function decodeDataUri(uri: string, what: string): Uint8Array {
  const comma = uri.indexOf(",");
  if (!/;base64$/i.test(uri.slice(0, comma))) throw new InputError(`${what} must hold its data in base64`);
  let text: string;
  try {
    text = atob(uri.slice(comma + 1));
  } catch {
    throw new InputError(`${what} is not valid base64`);
  }
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
