import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import type { MoleculeProblem } from "../api/molecules/molecule-problem.ts";
import type { Problem } from "../api/problem.ts";
import type { TaskProblem } from "../api/tasks/any-task.ts";
import { InputError } from "../errors/input-error.ts";
import { extensionOf } from "../formats/files.ts";
import { FILM_TITLE } from "../formats/molecules/write-models.ts";
import { writeCsv, writeTimedCsv } from "../formats/path-csv.ts";
import { type Samples, writeJointTrajectory } from "../formats/trajectory/joint-trajectory.ts";
import type { TimedResult } from "../node/timed-plan.ts";
import { writeWhole } from "../node/write-whole.ts";
import { filmOf } from "../render/tasks/molecule-film.ts";
import { tell } from "./output.ts";

type Content = string | Uint8Array | undefined;

/** Each gives nothing for a result that its format cannot hold. */
const WRITERS = new Map<
  string,
  (result: TimedResult & { id: string }, problem: Problem | TaskProblem) => Promise<Content> | Content
>([
  [".json", (result) => `${JSON.stringify(result)}\n`],
  [".csv", (result) => ofSamples(writeTimedCsv)(result) ?? (result.status === "solved" ? writeCsv(result) : undefined)],
  [".svg", async (result, problem) => (await import("../render/render-svg.ts")).renderSvg(problem, result)],
  [
    ".html",
    async (result, problem) =>
      (await import("../node/replay-page.ts")).replayPage(basename(result.id), problem, result),
  ],
  [".pdb", (result, problem) => (result.status === "solved" ? filmOf(problem as MoleculeProblem, result) : undefined)],
  [".yaml", ofSamples(writeJointTrajectory)],
  [".yml", ofSamples(writeJointTrajectory)],
  [".mcap", ofSamples(async (samples) => (await import("../formats/trajectory/mcap.ts")).writeMcap(samples))],
]);

const ALWAYS_TIMED = [".yaml", ".yml", ".mcap"];
const PICTURES = [".svg", ".html"];
export const EXTENSIONS = [...WRITERS.keys()].join(", ").replace(/, (?!.*,)/, " or ");
/** The file that `cfree plan --out` writes. */
export interface Output {
  readonly needsTiming: boolean;
  readonly needsTrace: boolean;
  readonly needsVisuals: boolean;
  /** Refuses a problem whose result the format cannot hold. */
  expectFit(problem: Problem | TaskProblem): void;
  write(result: TimedResult & { id: string }, problem: Problem | TaskProblem): Promise<void>;
}

export function outputTo(file: string): Output {
  const extension = extensionOf(file);
  const contentOf = WRITERS.get(extension);
  if (!contentOf) throw new InputError(`--out writes ${EXTENSIONS}`, { file });
  return {
    needsTiming: ALWAYS_TIMED.includes(extension),
    needsTrace: PICTURES.includes(extension),
    needsVisuals: extension === ".html",
    expectFit(problem) {
      if (extension === ".csv" && ("objects" in problem || "parts" in problem))
        throw new InputError("CSV cannot hold the steps of this task; write .json", { file });
      if (extension === ".pdb") expectFilm(problem, file);
    },
    async write(result, problem) {
      const content = await contentOf(result, problem);
      if (content === undefined) tell(`${file} was not written, since there is no path`);
      else await writeWhole(file, content);
    },
  };
}

/** A structure that no plan wrote may be the only copy. */
function expectFilm(problem: Problem | TaskProblem, file: string): void {
  if (!("molecule" in problem)) throw new InputError("only the path of a molecule can be written as PDB", { file });
  if (statSync(file, { throwIfNoEntry: false })?.isFile() && !readFileSync(file, "latin1").startsWith(FILM_TITLE))
    throw new InputError("--out would overwrite a structure that is not a planned path", { file });
}

function ofSamples<Written>(write: (samples: Samples) => Written): (result: TimedResult) => Written | undefined {
  return ({ names, trajectory }) => trajectory && write({ names, points: trajectory.points });
}
