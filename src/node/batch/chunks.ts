// The queries of a batch, in pieces. They are made as they are needed, so a batch of any length takes little memory.
import type { PlanOptions } from "../../api/options.ts";
import type { TimingOptions } from "../../api/time/timing-options.ts";
import type { Inputs } from "../inputs.ts";
import { isScenarioFile } from "../map-input.ts";

/** What is asked of every input. Plain data. */
export interface Order {
  /** The options for each planner. */
  readonly contenders: readonly PlanOptions[];
  readonly timing?: TimingOptions;
  readonly runs: number;
}

/** A problem in a file. The jobs of one input share this object. */
export interface Input {
  readonly file: string;
  /** Of a `.scen`, from 0. */
  readonly row?: number;
}

/** Some runs of one planner on one input. */
export interface Job<Subject = Input> {
  readonly input: Subject;
  /** A place in the order's `contenders`. */
  readonly contender: number;
  /** The runs, counted from 0. Each adds its number to the seed. */
  readonly firstRun: number;
  readonly runs: number;
}

/** Jobs in a row. */
export interface Chunk {
  /** The number of the batch's queries that come before it. */
  readonly first: number;
  readonly jobs: readonly Job[];
}

const MOST_QUERIES = 256;
const MOST_FILES = 16;
/** A chunk takes at most this share of what is left for each worker, so that all of them end at about the same time. */
const SHARE = 1 / 4;

export class Batch {
  /** The number of queries. */
  readonly total: number;

  /** `rows` has the number of queries in each file that is a `.scen`. */
  private constructor(
    readonly files: readonly string[],
    private readonly rows: readonly (number | undefined)[],
    readonly order: Order,
  ) {
    this.total = rows.reduce<number>((sum, count = 1) => sum + count, 0) * order.contenders.length * order.runs;
  }

  static async of(inputs: Inputs, files: readonly string[], order: Order): Promise<Batch> {
    const rows = [];
    // A file that cannot be read gets one row, which says why in its turn.
    for (const file of files)
      rows.push(isScenarioFile(file) ? await inputs.maps.countRows(file).catch(() => 1) : undefined);
    return new Batch(files, rows, order);
  }

  chunks(workers: number): Generator<Chunk> {
    const sizeAt = (first: number): number =>
      Math.min(MOST_QUERIES, Math.ceil((SHARE * (this.total - first)) / workers));
    return cut(this.jobs(), 0, sizeAt);
  }

  private *jobs(): Generator<Job> {
    const { contenders, runs } = this.order;
    for (const [index, file] of this.files.entries()) {
      const rows = this.rows[index];
      for (let row = 0; row < (rows ?? 1); row++) {
        const input = rows === undefined ? { file } : { file, row };
        for (const contender of contenders.keys()) yield { input, contender, firstRun: 0, runs };
      }
    }
  }
}

export function queriesIn(jobs: readonly { readonly runs: number }[]): number {
  return jobs.reduce((sum, { runs }) => sum + runs, 0);
}

/** What is left of a chunk after its first `done` queries, in chunks of about that many. */
export function restOf({ first, jobs }: Chunk, done: number): Chunk[] {
  let passed = 0;
  const rest = jobs.flatMap((job) => {
    const skipped = Math.max(0, done - passed);
    passed += job.runs;
    return skipped < job.runs ? [withoutRuns(job, skipped)] : [];
  });
  return [...cut(rest, first + done, () => done)];
}

export function withoutRuns<Subject>(job: Job<Subject>, count: number): Job<Subject> {
  return { ...job, firstRun: job.firstRun + count, runs: job.runs - count };
}

/** Each chunk that has a part of a job must read its input, so a job is cut only if it is larger than a chunk. */
function* cut(all: Iterable<Job>, begins: number, sizeAt: (first: number) => number): Generator<Chunk> {
  let [first, queries, files] = [begins, 0, 0];
  let jobs: Job[] = [];
  const close = (): Chunk => {
    const chunk = { first, jobs };
    [first, queries, files, jobs] = [first + queries, 0, 0, []];
    return chunk;
  };
  for (let job of all) {
    while (job.runs > 0) {
      const isNew = (): boolean => job.input.file !== jobs.at(-1)?.input.file;
      if (queries > 0 && (queries + job.runs > sizeAt(first) || (isNew() && files === MOST_FILES))) yield close();
      const runs = Math.min(job.runs, sizeAt(first));
      if (isNew()) files++;
      jobs.push({ ...job, runs });
      queries += runs;
      job = withoutRuns(job, runs);
    }
  }
  if (queries > 0) yield close();
}
