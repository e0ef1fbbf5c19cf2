import { roundRobot } from "../api/any-problem.ts";
import type { Problem } from "../api/problem.ts";
import { InputError } from "../errors/input-error.ts";
import type { Files } from "../formats/files.ts";
import { mapBeside, ScenarioRows } from "../formats/maps/moving-ai.ts";
import { type MapOptions, readMap } from "../formats/maps/read-map.ts";
import { readText } from "../formats/text.ts";
import type { VectorMap } from "../formats/vector/read-vector-map.ts";
import { Recent } from "../structures/recent.ts";

/** Plain data. */
export interface MapSource {
  readonly file?: string;
  readonly radius: number;
  readonly options: MapOptions;
}

export function isScenarioFile(file: string): boolean {
  return /\.scen$/i.test(file);
}

export function isMapFile(file: string): boolean {
  return /\.(map|png|pgm|bmp|geojson|wkt)$/i.test(file);
}

/** Queries on maps. The last map and the last `.scen` are kept, so that their queries share one reading. */
export class MapInput {
  private map: { readonly file: string; readonly read: Promise<VectorMap> } | undefined = undefined;
  private scenarios: { readonly file: string; readonly read: Promise<ScenarioRows> } | undefined = undefined;
  private readonly addresses = new Recent<string, Promise<string>>(1);

  constructor(
    private readonly source: MapSource,
    private readonly files: Files,
  ) {}

  /** An end that is not given stays out, for a planner that can do without. */
  async problem(file: string, start: number[] | undefined, goal: number[] | undefined): Promise<Problem> {
    if (this.map?.file !== file) this.map = { file, read: readMap(this.files, file, this.source.options) };
    return {
      ...(await this.map.read),
      robot: roundRobot(this.source.radius),
      ...(start && { start }),
      ...(goal && { goal }),
    } as Problem;
  }

  async countRows(file: string): Promise<number> {
    return (await this.rowsOf(file)).count;
  }

  private rowsOf(file: string): Promise<ScenarioRows> {
    if (this.scenarios?.file !== file)
      this.scenarios = { file, read: readText(this.files, file).then((text) => new ScenarioRows(text, file)) };
    return this.scenarios.read;
  }

  async row(file: string, index: number): Promise<Problem> {
    const rows = await this.rowsOf(file);
    const { map, size, start, goal } = rows.at(index);
    const address =
      this.source.file ?? (await this.addresses.get(`${file}\n${map}`, () => mapBeside(this.files, file, map)));
    const problem = await this.problem(address, start, goal);
    const grid = problem.world?.grid;
    if (!grid || grid.inMetres) throw new InputError(`its queries count cells, and ${address} is in metres`, { file });
    if (grid.width === size[0] && grid.height === size[1]) return problem;
    // All rows of this size get one message, which names the first of them.
    let first = 0;
    while (String(rows.at(first).size) !== String(size)) first++;
    const cause = `this is for a map of ${size.join(" x ")}, and ${address} is ${grid.width} x ${grid.height}`;
    throw new InputError(cause, { file, line: rows.at(first).line });
  }
}
