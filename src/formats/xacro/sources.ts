import { InputError } from "../../errors/input-error.ts";
import type { Files } from "../files.ts";
import { type Candidate, candidatesFor, type Packages } from "../robot/mesh-address.ts";
import { decodeText } from "../text.ts";
import { childOf, parseXml, type XmlElement } from "../xml.ts";

/** Thrown where expansion needs a file that has not been read. Expansion starts again once it has been. */
export class Unread {
  constructor(readonly read: () => Promise<void>) {}
}

export interface Source {
  readonly file: string;
  readonly text: string;
  /** Parsed on first use. */
  root?: XmlElement;
}

/** The files that a xacro file includes or loads. Expressions cannot wait, so it answers only from those it has read. */
export class Sources {
  private readonly found = new Map<string, Source | undefined>();

  constructor(
    readonly files: Files,
    private readonly packages: Packages,
    private readonly first: string,
  ) {}

  /** The file at `address`, as the file `from` names it. Nothing if there is none. */
  find(address: string, from: string): Source | undefined {
    const key = JSON.stringify([address, from]);
    if (this.found.has(key)) return this.found.get(key);
    throw new Unread(async () => void this.found.set(key, await this.read(this.candidates(address, from))));
  }

  require(address: string, from: string): Source {
    const source = this.find(address, from);
    if (source) return source;
    const [{ package: name, base, path }] = this.candidates(address, from);
    if (name === undefined) throw new InputError(`no such file: ${this.files.resolve(base, path)}`);
    if (Object.hasOwn(this.packages, name)) throw new InputError(`package "${name}", in ${base}, has no ${path}`);
    throw new InputError(
      `found no ${path} of package "${name}". If that package is elsewhere, pass --package ${name}=DIR, or the \`packages\` option.`,
    );
  }

  /** An address that means the same in any file. Ours may be relative to the working folder, which `file:` then marks. */
  absolute(address: string, from: string): string {
    if (/^(file:|package:)/.test(address)) return address;
    const resolved = this.files.resolve(this.files.folderOf(from), address);
    return /^(\/|[a-z]+:)/i.test(resolved) ? resolved : `file:${resolved}`;
  }

  private candidates(written: string, from: string): Candidate[] {
    const address = written.replaceAll("\\", "/");
    const { files, packages } = this;
    if (/^(file:\/\/)?package:\/\/[^/]+\/|^\//.test(address))
      return [from, this.first].flatMap((file) => candidatesFor(address, files, files.folderOf(file), packages));
    const path = address.replace(/^file:(\/\/)?/, "");
    return [{ base: path === address ? files.folderOf(from) : ".", path }];
  }

  private async read(candidates: readonly Candidate[]): Promise<Source | undefined> {
    for (const candidate of candidates) {
      const file = this.files.resolve(candidate.base, candidate.path);
      const bytes = await this.files.read(file);
      if (bytes && !(await this.isAnotherPackage(candidate))) return { file, text: decodeText(bytes) };
    }
    return undefined;
  }

  /** Many packages have a `urdf/common.xacro`. A folder that says which package it is cannot pass for another. */
  private async isAnotherPackage({ package: name, base }: Candidate): Promise<boolean> {
    if (name === undefined || Object.hasOwn(this.packages, name)) return false;
    const file = this.files.resolve(base, "package.xml");
    const bytes = await this.files.read(file);
    return bytes !== undefined && (childOf(parseXml(decodeText(bytes), file), "name")?.text ?? name) !== name;
  }
}
