import { mergeOptions } from "../api/options.ts";
import { TABLE } from "../api/planners.ts";
import type { Problem } from "../api/problem.ts";
import { openRoadmap, type Roadmap } from "../api/roadmap.ts";
import { stageSetup } from "../api/staging/stages.ts";
import { at, InputError } from "../errors/input-error.ts";
import type { Files } from "../formats/files.ts";
import { type RoadmapData, readRoadmap } from "../formats/roadmap-file.ts";
import { readText } from "../formats/text.ts";

/** Plain data. */
export interface RoadmapSource {
  readonly file: string;
  readonly recheck?: boolean;
  /** The planner that the command named. */
  readonly planner?: string;
}

/** A roadmap file, read once for any number of problems. */
export class RoadmapInput {
  private read: Promise<RoadmapData> | undefined = undefined;
  /** By the space that each was indexed for. */
  private readonly opened = new Map<string, Roadmap>();

  constructor(
    private readonly source: RoadmapSource,
    private readonly files: Files,
  ) {
    if (source.planner !== undefined && !takesRoadmap(source.planner)) {
      throw new InputError(`the planner ${source.planner} does not take a roadmap; use prm or lazy-prm`);
    }
  }

  data(): Promise<RoadmapData> {
    const { file } = this.source;
    this.read ??= readText(this.files, file).then((text) => at({ file }, () => readRoadmap(text)));
    return this.read;
  }

  /** The problem, with options that plan it on the roadmap. */
  async attachTo(problem: Problem): Promise<Problem> {
    const { recheck = false, planner: named } = this.source;
    const own = problem.options?.planner;
    const planner = named ?? (own !== undefined && takesRoadmap(own) ? own : "prm");
    const { names, domain } = stageSetup(problem);
    const space = JSON.stringify([names, domain.space.extent, problem.weights, problem.world?.bounds]);
    const data = await this.data();
    const roadmap = this.opened.get(space) ?? at({ file: this.source.file }, () => openRoadmap(problem, data, recheck));
    this.opened.set(space, roadmap);
    return { ...problem, options: mergeOptions(problem.options, { planner, plannerOptions: { roadmap } }) };
  }
}

function takesRoadmap(planner: string): boolean {
  return TABLE.find(planner).info.options.some(({ name }) => name === "roadmap");
}
