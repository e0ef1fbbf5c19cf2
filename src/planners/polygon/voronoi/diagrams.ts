import { InputError } from "../../../errors/input-error.ts";
import type { FreeSpace } from "../../../geometry/free-space.ts";
import { triangulate } from "../../../geometry/plane/triangulation.ts";
import { brief } from "../../../math/scalar.ts";
import { oncePer } from "../../../structures/once-per.ts";
import { Dual } from "./dual.ts";
import { ExactDiagram } from "./exact-diagram.ts";
import { Outline } from "./outline.ts";
import type { Diagram } from "./roadmap.ts";
import { SampledDiagram } from "./sampled-diagram.ts";
import { Sites } from "./sites.ts";

/** More would take gigabytes. */
const MOST_SAMPLES = 1e6;

/** The diagrams of a free space, each built when it is first asked for. Of the sampled ones, the last is kept. */
export class Diagrams {
  readonly outline: Outline;
  private readonly sites: Sites;
  private exactOne: ExactDiagram | undefined = undefined;
  private sampledOne: SampledDiagram | undefined = undefined;

  static readonly of = oncePer((free: FreeSpace): Diagrams => new Diagrams(free));

  private constructor(private readonly free: FreeSpace) {
    this.sites = new Sites(free);
    this.outline = new Outline(this.sites);
  }

  exact(): Diagram {
    this.exactOne ??= new ExactDiagram(new Dual(this.sites, triangulate(this.free)), this.outline);
    return this.exactOne;
  }

  sampled(spacing: number): Diagram {
    if (this.sampledOne?.spacing === spacing) return this.sampledOne;
    const { free, outline } = this;
    if (outline.length / spacing > MOST_SAMPLES) {
      const length = brief(outline.length, 3);
      throw new InputError(
        `spacing ${spacing} puts over a million samples on an outline of length ${length}. Raise it, or leave it out for the exact diagram`,
      );
    }
    this.sampledOne = new SampledDiagram(free, outline, spacing);
    return this.sampledOne;
  }
}
