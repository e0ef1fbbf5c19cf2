import type { Pair } from "../../../collision/body.ts";
import type { Scene } from "../../../collision/scene.ts";
import { type Repulsion, repel } from "../../../math/potentials.ts";
import { compose, identity, relative, transformPoint } from "../../../math/transform.ts";
import { distance, type Vec3 } from "../../../math/vec3.ts";
import type { State } from "../../../spaces/space.ts";
import type { Linkage } from "./linkage.ts";
import { coverOf, type Repeller, repellerOf } from "./repellers.ts";

/** A control point within range of a convex piece. `key` is the same for these two in every state. */
type Encounter = (key: number, gap: number, pair: Pair, at: Vec3, away: Vec3) => void;

/** No range is cut below this share, since descent along so thin a barrier would creep. */
const LEAST_RANGE = 1 / 32;

/**
 * The repulsion of each convex piece of the obstacles, and of the robot's other links, on each control point.
 * A link's control points are the spheres that cover it, and they share its repulsion.
 */
export class Barriers {
  /** A pair feels nothing while the centres of its balls are farther apart than `reach`. */
  private readonly sources: { readonly pair: Pair; readonly repeller: Repeller; readonly reach: number }[];
  private readonly controlPoints: number;
  /** The gaps that are within range at the goal. */
  private readonly goalGaps = new Map<number, number>();
  private readonly placed = identity();
  private readonly seen = identity();

  /** A piece that is near at the `goal` gets so short a range that it does not move the field's minimum off the goal. */
  constructor(
    scene: Scene,
    private readonly linkage: Linkage,
    private readonly law: Repulsion,
    goal: State | undefined,
  ) {
    const bodies = new Set(scene.pairs.map(({ fixed }) => fixed));
    const repellers = new Map([...bodies].map((body) => [body, repellerOf(body, law.range)]));
    this.sources = scene.pairs.flatMap((pair) => {
      const repeller = repellers.get(pair.fixed);
      return repeller ? [{ pair, repeller, reach: reachOf(pair) + law.range }] : [];
    });
    this.controlPoints = this.sources.reduce((sum, { pair }) => sum + pair.moving.spheres.length, 0);
    if (!goal) return;
    linkage.stand(goal);
    this.meet((key, gap) => this.goalGaps.set(key, gap));
  }

  /** Applies the forces to the linkage as it stands, and returns their potential. */
  apply(): number {
    const { law, linkage } = this;
    let potential = 0;
    this.meet((key, gap, { fixed, moving }, at, away) => {
      const atGoal = this.goalGaps.get(key) ?? law.range;
      const range = Math.max(atGoal, LEAST_RANGE * law.range);
      const { value, slope } = repel(law, gap + (range - atGoal), range);
      const share = 1 / moving.spheres.length;
      potential += share * value;
      linkage.push(moving.frame, at, away, -share * slope);
      linkage.push(fixed.frame, at, away, share * slope);
    });
    return potential;
  }

  private meet(encounter: Encounter): void {
    const { linkage, placed: p, seen, controlPoints } = this;
    const { poses } = linkage.robot.motion;
    let count = 0;
    for (const { pair, repeller, reach } of this.sources) {
      const { fixed, moving, padding } = pair;
      const first = count;
      count += moving.spheres.length;
      const middle = linkage.locate(moving.frame, moving.ball.centre);
      if (distance(linkage.locate(fixed.frame, fixed.ball.centre), middle) > reach) continue;
      relative(compose(poses[fixed.frame], repeller.pose, p), poses[moving.frame], seen);
      for (const [i, { centre, radius }] of moving.spheres.entries()) {
        const grown = radius + padding;
        repeller.near(transformPoint(seen, centre), grown + this.law.range, (piece, apart, x, y, z) => {
          const away: Vec3 = [
            p[0] * x + p[1] * y + p[2] * z,
            p[3] * x + p[4] * y + p[5] * z,
            p[6] * x + p[7] * y + p[8] * z,
          ];
          encounter(piece * controlPoints + first + i, apart - grown, pair, linkage.locate(moving.frame, centre), away);
        });
      }
    }
  }
}

function reachOf({ fixed, moving, padding }: Pair): number {
  const { shape } = fixed.parts[0].solid;
  // One piece of a polygon answers for the whole.
  if (shape.type === "mesh" && shape.rings && !("spheres" in fixed)) return Infinity;
  return coverOf(fixed).radius + coverOf(moving).radius + padding;
}
