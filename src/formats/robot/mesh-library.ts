import { InputError, type Place, placed } from "../../errors/input-error.ts";
import { type Mesh, scaleMesh } from "../../geometry/mesh.ts";
import type { Vec3 } from "../../math/vec3.ts";
import { type Files, spellingsOf } from "../files.ts";
import { readMesh } from "../meshes/read-mesh.ts";
import { type Candidate, candidatesFor, FOLDERS_SEARCHED, type Packages } from "./mesh-address.ts";

const MOST_PLACES_SHOWN = 2;

/** Finds and reads the meshes that one file names. Each is read once, and shared where the scale is equal. */
export class MeshLibrary {
  /** By the address where each was found. */
  private readonly unscaled = new Map<string, Mesh>();
  private readonly scaled = new Map<string, Mesh>();
  /** The folder that last held a mesh of each package. */
  private readonly homes = new Map<string, string>();

  constructor(
    readonly files: Files,
    private readonly folder: string,
    private readonly packages: Packages,
    private readonly warnings: string[],
  ) {}

  /** `place` is where the address is written. */
  async load(address: string, scale: Vec3, place: Place): Promise<Mesh> {
    if (scale.includes(0)) throw new InputError(`the scale of mesh "${address}" must not be zero`, place);
    const found = await this.find(address, place);
    const key = `${scale} ${found}`;
    const mesh = this.scaled.get(key) ?? scaleMesh(this.unscaled.get(found) as Mesh, scale);
    this.scaled.set(key, mesh);
    return mesh;
  }

  /** Returns the mesh's key in `unscaled`. */
  private async find(address: string, place: Place): Promise<string> {
    const { files, folder, packages } = this;
    const candidates = spellingsOf(address).flatMap((spelling) => candidatesFor(spelling, files, folder, packages));
    // A probe may be a request over the network, so a package's known folder comes first.
    const atHome = candidates.filter(({ package: name, base }) => name !== undefined && this.homes.get(name) === base);
    const tried = new Set<string>();
    for (const candidate of [...atHome, ...candidates]) {
      const found = files.resolve(candidate.base, candidate.path);
      if (tried.has(found)) continue;
      tried.add(found);
      if (!this.unscaled.has(found)) {
        const bytes = await files.read(found);
        if (!bytes) continue;
        this.unscaled.set(found, await readMesh(files, found, bytes));
      }
      this.remember(candidate, place);
      return found;
    }
    throw new InputError(this.notFound(address, candidates, [...tried]), place);
  }

  private remember({ package: name, base }: Candidate, place: Place): void {
    if (name === undefined || this.homes.get(name) === base) return;
    const other = [...this.homes].find(([, home]) => home === base)?.[0];
    this.homes.set(name, base);
    if (other === undefined || Object.hasOwn(this.packages, name)) return;
    const cause = `packages "${other}" and "${name}" are both taken to be the folder ${base}`;
    this.warnings.push(placed(`${cause}; if that is wrong, pass --package NAME=DIR`, place));
  }

  private notFound(address: string, candidates: readonly Candidate[], tried: readonly string[]): string {
    const folders = [...new Set(tried.map((file) => this.files.folderOf(file)))];
    const searched = `from ${this.folder} and the ${FOLDERS_SEARCHED - 1} folders above it`;
    const where = folders.length > MOST_PLACES_SHOWN ? searched : `in ${folders.join(", ")}`;
    const opening = `mesh "${address}" not found (looked ${where})`;
    const name = candidates.find((candidate) => candidate.package !== undefined)?.package;
    if (name === undefined) return `${opening}. Correct the address, or add the file.`;
    return `${opening}. Pass --package ${name}=DIR, or the \`packages\` option.`;
  }
}
