import type { SearchContext, Steps } from "../../../planning/search.ts";
import type { Path } from "../../../spaces/space.ts";
import { getOrMake } from "../../../structures/get-or-make.ts";
import { ARBITRATIONS } from "./arbitration.ts";
import type { Bitmap } from "./bitmap.ts";
import { Course } from "./course.ts";
import type { NumericalOptions } from "./options.ts";
import type { NumericalProblem } from "./problem.ts";
import { sketchOf } from "./sketch.ts";
import { smoothAndProve } from "./smoothing.ts";
import { Terrain } from "./terrain.ts";
import { improvedPotential, rightHandPotential, simplePotential } from "./wavefronts.ts";
import { WorkspacePotential } from "./workspace-potential.ts";

/** The levels of a query, from coarse to fine. Each is made when it is first needed. */
export class Pyramid {
  readonly course: Course;
  private readonly potentials = new Map<Bitmap, WorkspacePotential[]>();

  constructor(
    private readonly problem: NumericalProblem,
    private readonly context: SearchContext,
    private readonly options: NumericalOptions,
    /** A step of the lattice moves a point by at most this many cells. */
    private readonly cellsPerStep = 2,
  ) {
    this.course = new Course(problem, options.controlPoints);
    this.show(problem.workspace.levels.at(-1) as Bitmap);
  }

  /**
   * Runs `search` on each level until it finds a path, which is then proven. Levels with no way through are left out, and
   * so are those with more than `mostCells`.
   */
  *climb(search: (terrain: Terrain) => Steps<Path | undefined>, mostCells = Infinity): Steps<Path | undefined> {
    const { start, goals, region, workspace, space } = this.problem;
    if (region?.contains(start)) return [start, start];
    const met = goals.find((goal) => space.distance(start, goal) === 0);
    if (met) return [start, met];
    const finest = workspace.levels.at(-1) as Bitmap;
    const stages = workspace.levels.map((bitmap) => ({ bitmap, travel: this.cellsPerStep * bitmap.side }));
    // A corridor of a map may be one cell wide.
    if (workspace.mapped && this.cellsPerStep > 1) stages.push({ bitmap: finest, travel: finest.side });
    for (const [index, { bitmap, travel }] of stages.entries()) {
      if (bitmap.blocked.length > mostCells) break;
      if (!(yield* this.isOpen(bitmap)) && bitmap !== finest) continue;
      const potentials: WorkspacePotential[] = [];
      for (const lead of this.course.leads.keys()) {
        potentials.push(this.potentialOf(bitmap, lead));
        yield;
      }
      this.show(bitmap);
      const level = { bitmap, potentials, travel, last: index === stages.length - 1 };
      const found = yield* search(
        new Terrain(this.course, level, ARBITRATIONS[this.options.arbitration](this.options)),
      );
      const path = found && (yield* smoothAndProve(this.course, found));
      if (path) return path;
    }
    return undefined;
  }

  /** False if the bitmap shuts a control point off from its goal, or has swallowed its start. */
  private *isOpen(bitmap: Bitmap): Steps<boolean> {
    for (const [lead, { start }] of this.course.leads.entries()) {
      if (!this.potentialOf(bitmap, lead).leadsFrom(start)) return false;
      yield;
    }
    return true;
  }

  private potentialOf(bitmap: Bitmap, lead: number): WorkspacePotential {
    const made = getOrMake(this.potentials, bitmap, () => []);
    const { goals, thickness } = this.course.leads[lead];
    const { potential, driveOnRight } = this.options;
    const wavefront = driveOnRight ? rightHandPotential : potential === "simple" ? simplePotential : improvedPotential;
    made[lead] ??= new WorkspacePotential(bitmap, wavefront, goals, thickness);
    return made[lead];
  }

  private show(bitmap: Bitmap): void {
    const { frame } = this.problem.workspace;
    this.context.sketch(() => sketchOf(bitmap, this.potentialOf(bitmap, 0), frame, this.course.leads[0].goals[0]));
  }
}
