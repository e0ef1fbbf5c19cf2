import type { Obstacle } from "../../../collision/obstacle.ts";
import type { Vec2 } from "../../../geometry/polygon.ts";
import { toTransform } from "../../../math/pose.ts";
import { axisOf, identity, transformPoint } from "../../../math/transform.ts";
import { scale, type Vec3 } from "../../../math/vec3.ts";
import { searchRrtConnect } from "../../../planners/sampling/trees/rrt-connect.ts";
import { type Assembly, type Escape, listed, type Part, without } from "../../../planners/tasks/assembly/parts.ts";
import type { QueryContext } from "../../../planning/query.ts";
import { type GoalRegion, type Search, type SearchProblem, UNSEEN } from "../../../planning/search.ts";
import type { State } from "../../../spaces/space.ts";
import { extentOf, spanning } from "../bodies.ts";
import { likelyAxes } from "./axes.ts";
import type { Kit } from "./kit.ts";
import { Mover } from "./mover.ts";

/** How far beyond the other parts a pull ends, in radii of what moves. Half as far counts as clear. */
const BEYOND = 0.2;

/** A kit as its planners see it. */
export class StagedKit implements Assembly {
  readonly names: readonly string[];
  readonly fixed: readonly Part[];
  readonly wanted: readonly Part[];
  readonly tolerance: number;
  /** For the result, if there is no path. */
  readonly notes: string[] = [];
  /** Two opposite corners of the box around each part. */
  private readonly corners: readonly (readonly Vec3[])[];
  private readonly movers = new Map<string, Mover>();
  private readonly axes: Vec3[][] = [];

  constructor(
    private readonly kit: Kit,
    private readonly context: QueryContext,
  ) {
    this.names = kit.names;
    this.fixed = kit.fixed;
    this.wanted = kit.wanted;
    this.tolerance = kit.tolerance;
    this.corners = kit.parts.map((part) => extentOf(kit.piecesOf([part]))).map(({ min, max }) => [min, max]);
  }

  axesOf(part: Part): readonly Vec3[] {
    this.axes[part] ??= likelyAxes(this.kit.piecesOf([part]), this.kit.flat);
    return this.axes[part];
  }

  outlinesOf(part: Part): { whole: Vec2[][]; core: Vec2[][] } {
    return { whole: this.kit.piecesOf([part]).map(outlineOf), core: this.kit.coresOf([part]).map(outlineOf) };
  }

  /** It aims to clear all other parts, gone or not. So a path still ends clear if an earlier step is left out. */
  escape(moving: readonly Part[], rest: readonly Part[]): Escape {
    const mover = this.mover(moving);
    const { start, radius } = mover;
    const { domain } = mover.stage(rest, this.context.interrupt);
    const box = spanning(without(this.kit.parts, moving).flatMap((part) => this.corners[part]));
    const pulled = (state: State, direction: Vec3): State => mover.pulled(state, direction, box, BEYOND * radius);
    const region: GoalRegion = {
      contains: (state) => mover.gapTo(box, state) > (BEYOND * radius) / 2,
      draw(random, out) {
        domain.space.sample(random, out);
        return region.contains(out);
      },
    };
    const outward = (this.kit.flat ? [0, 1] : [0, 1, 2]).flatMap((i) =>
      [-1, 1].map((side) => scale(axisOf(identity(), i), side)),
    );
    return { ...domain, start, goals: outward.map((direction) => pulled(start, direction)), region, radius, pulled };
  }

  connect(problem: SearchProblem): Search {
    return searchRrtConnect(problem, { ...UNSEEN, random: this.context.random }, {});
  }

  report(left: readonly Part[]): void {
    this.notes[0] = `these parts had not come out: ${listed(this, left)}`;
  }

  mover(moving: readonly Part[]): Mover {
    const mover = this.movers.get(moving.join()) ?? new Mover(this.kit, moving, spanning(this.corners.flat()));
    this.movers.set(moving.join(), mover);
    return mover;
  }
}

function outlineOf(piece: Obstacle): Vec2[] {
  const pose = toTransform(piece);
  const [ring = []] = (piece.shape.type === "mesh" && piece.shape.rings) || [];
  return ring.map(([x, y]) => transformPoint(pose, [x, y, 0])).map(([x, y]) => [x, y]);
}
