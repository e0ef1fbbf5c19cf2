import type { Obstacle } from "../../../collision/obstacle.ts";
import { expectObstacles } from "../../../collision/world.ts";
import { expectKeys, expectSize, show } from "../../../errors/expect.ts";
import { InputError } from "../../../errors/input-error.ts";
import { unknownName } from "../../../errors/unknown-name.ts";
import { distance } from "../../../math/vec3.ts";
import { listed, type Part, without } from "../../../planners/tasks/assembly/parts.ts";
import { coresOf, expectBody, extentOf } from "../bodies.ts";
import { TASK_KEYS } from "../task-problem.ts";
import type { AssemblyProblem } from "./assembly-problem.ts";

export const ASSEMBLY_KEYS = ["parts", "fixed", "remove", "tolerance"];

/** As a share of the diagonal of the smallest part that can move. */
const TOLERANCE = 1e-3;

/** An assembly that has been checked. */
export class Kit {
  readonly names: readonly string[];
  readonly parts: readonly Part[];
  readonly fixed: readonly Part[];
  readonly wanted: readonly Part[];
  readonly flat: boolean;
  readonly tolerance: number;
  /** What each number of a waypoint stands for. */
  readonly columns: readonly string[];
  private readonly pieces: readonly (readonly Obstacle[])[];
  private readonly cores: Obstacle[][] = [];

  constructor(problem: AssemblyProblem) {
    expectKeys(problem, [...TASK_KEYS, ...ASSEMBLY_KEYS], "the problem");
    if (!Array.isArray(problem.parts)) throw new InputError(`parts must be a list, got ${show(problem.parts)}`);
    const all = expectObstacles(problem.parts);
    for (const [index, piece] of all.entries()) {
      if (!piece.name) throw new InputError(`parts: entry ${index + 1} needs a name`);
      expectBody(piece, piece.name);
    }
    this.names = [...new Set(all.map(({ name }) => name as string))];
    if (this.names.length < 2) throw new InputError(`parts: an assembly needs two or more, got ${this.names.length}`);
    this.flat = all[0].planar === true;
    const stranger = all.find(({ planar = false }) => planar !== this.flat);
    if (stranger)
      throw new InputError(`parts: "${all[0].name}" and "${stranger.name}" must both be solids, or both be planar`);
    this.columns = this.flat ? ["x", "y", "heading"] : ["x", "y", "z", "qx", "qy", "qz", "qw"];
    this.parts = [...this.names.keys()];
    this.pieces = this.names.map((name) => all.filter((piece) => piece.name === name));

    this.fixed = this.partsNamed(problem.fixed ?? [], "fixed");
    const loose = without(this.parts, this.fixed);
    if (loose.length === 0) throw new InputError("fixed: no part is left to move");
    this.wanted = problem.remove === undefined ? loose : this.partsNamed(problem.remove, "remove");
    if (this.wanted.length === 0) throw new InputError("remove is an empty list");
    const both = without(this.wanted, loose);
    if (both.length > 0) throw new InputError(`remove: these parts are fixed: ${listed(this, both)}`);
    const sizes = loose.map((part) => extentOf(this.pieces[part])).map(({ min, max }) => distance(min, max));
    this.tolerance = expectSize(
      problem.tolerance ?? Number((TOLERANCE * Math.min(...sizes)).toPrecision(2)),
      "tolerance",
    );
  }

  piecesOf(parts: readonly Part[]): Obstacle[] {
    return parts.flatMap((part) => this.pieces[part]);
  }

  coresOf(parts: readonly Part[]): Obstacle[] {
    return parts.flatMap((part) => {
      this.cores[part] ??= coresOf(this.pieces[part], this.tolerance);
      return this.cores[part];
    });
  }

  partsNamed(given: unknown, what: string): Part[] {
    if (!Array.isArray(given)) throw new InputError(`${what} must be a list of names, got ${show(given)}`);
    return [...new Set(given)].map((name) => {
      if (this.names.includes(name)) return this.names.indexOf(name);
      throw new InputError(`${what}: ${unknownName("part", String(name), this.names)}`);
    });
  }

  /**
   * For each of some groups that leave in turn, the parts that it leaves. A group that has left is an assembly of its own.
   * In words, why they do not free the wanted parts, if they do not.
   */
  restsOf(leaving: readonly (readonly Part[])[]): Part[][] | string {
    const groupOf = this.parts.map(() => this.parts);
    const rests: Part[][] = [];
    for (const [index, moving] of leaving.entries()) {
      const group = groupOf[moving[0]];
      const rest = without(group, moving);
      if (moving.some((part) => this.fixed.includes(part))) return `step ${index + 1} moves a fixed part`;
      if (without(moving, group).length > 0) return `step ${index + 1} moves parts that are no longer together`;
      if (rest.length === 0) return `step ${index + 1} separates nothing`;
      for (const part of group) groupOf[part] = moving.includes(part) ? moving : rest;
      rests.push(rest);
    }
    const left = this.wanted.filter((part) => groupOf[part].length > 1);
    return left.length > 0 ? `these parts are not free at the end: ${listed(this, left)}` : rests;
  }
}
