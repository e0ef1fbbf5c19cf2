import { InputError } from "../../errors/input-error.ts";
import type { Files } from "../files.ts";
import { type Candidate, candidatesFor, type Packages } from "../robot/mesh-address.ts";
import { decodeText } from "../text.ts";
import { childOf, parseXml, type XmlElement } from "../xml.ts";

const WILDCARD = /\*|\[.+\]|\?(?!.*=)/;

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
  private readonly found = new Map<string, readonly Source[]>();

  constructor(
    readonly files: Files,
    private readonly packages: Packages,
    private readonly first: string,
  ) {}

  /** The file at `address`, as the file `from` names it, or those that it matches, by name. */
  matching(address: string, from: string): readonly Source[] {
    const key = JSON.stringify([address, from]);
    const known = this.found.get(key);
    if (known) return known;
    throw new Unread(async () => void this.found.set(key, await this.read(this.candidates(address, from))));
  }

  require(address: string, from: string): Source {
    const [source] = this.matching(address, from);
    if (source) return source;
    if (WILDCARD.test(address))
      throw new InputError(
        this.files.list
          ? `no file matches "${address}"; a wildcard may stand in a file's name, but not in a folder's`
          : `a folder cannot be listed here, so include the files of "${address}" by their names`,
      );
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

  private async read(candidates: readonly Candidate[]): Promise<Source[]> {
    for (const candidate of candidates) {
      const address = this.files.resolve(candidate.base, candidate.path);
      const named = await this.readAll([address]);
      const sources =
        named.length === 0 && WILDCARD.test(candidate.path) ? await this.readAll(await this.matches(address)) : named;
      if (sources.length > 0 && !(await this.isAnotherPackage(candidate))) return sources;
    }
    return [];
  }

  private async readAll(addresses: readonly string[]): Promise<Source[]> {
    const sources: Source[] = [];
    for (const file of addresses) {
      const bytes = await this.files.read(file);
      if (bytes) sources.push({ file, text: decodeText(bytes) });
    }
    return sources;
  }

  private async matches(address: string): Promise<string[]> {
    const folder = this.files.folderOf(address);
    const names = (await this.files.list?.(folder)) ?? [];
    const pattern = address.replace(/.*[\\/]/, "");
    return names
      .filter((name) => fits(name, pattern))
      .sort()
      .map((name) => this.files.resolve(folder, name));
  }

  /** Many packages have a `urdf/common.xacro`. A folder that says which package it is cannot pass for another. */
  private async isAnotherPackage({ package: name, base }: Candidate): Promise<boolean> {
    if (name === undefined || Object.hasOwn(this.packages, name)) return false;
    const file = this.files.resolve(base, "package.xml");
    const bytes = await this.files.read(file);
    return bytes !== undefined && (childOf(parseXml(decodeText(bytes), file), "name")?.text ?? name) !== name;
  }
}

/** As in a shell: `*`, `?`, `[a-c]` and `[!a-c]`, none of which matches the dot that begins a hidden name. */
function fits(name: string, pattern: string): boolean {
  if (name.startsWith(".") && !pattern.startsWith(".")) return false;
  // How many letters the pattern so far can cover. A regular expression could backtrack for ever.
  let lengths = [0];
  for (const [part, negated, set = ""] of pattern.matchAll(/\[(!?)([^\]]+)\]|./gs)) {
    const takes = (letter: string): boolean =>
      set
        ? [...set.matchAll(/(.)(?:-(.))?/g)].some(([, low, high = low]) => low <= letter && letter <= high) !==
          Boolean(negated)
        : part === "?" || part === letter;
    lengths =
      part === "*"
        ? Array.from({ length: name.length + 1 - lengths[0] }, (_, more) => lengths[0] + more)
        : lengths.filter((at) => at < name.length && takes(name[at])).map((at) => at + 1);
    if (lengths.length === 0) return false;
  }
  return lengths.includes(name.length);
}
