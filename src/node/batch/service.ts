// What a thread of a batch, or of `cfree worker`, does.
import { type Lane, type Port, serve } from "../../api/pool/lane.ts";
import type { Packed } from "../../api/pool/packing.ts";
import { type Delivery, Stock } from "../../api/pool/stock.ts";
import { Recent } from "../../structures/recent.ts";
import { Inputs, type Sources } from "../inputs.ts";
import type { Job, Order } from "./chunks.ts";
import { type JobReport, type Reading, readInput, takeTurn } from "./turn.ts";

/** A chunk whose problems come with it. A job's input is a place in the list, which is empty for one that is no problem. */
export interface Consignment {
  readonly order: Order;
  readonly jobs: readonly Job<number>[];
  readonly problems: readonly Reading["problem"][];
}

/** Jobs to read from disk, or a packed consignment. */
type Request =
  { readonly jobs: readonly Job[]; readonly order: Order } | { readonly delivery: Delivery; readonly data: Packed };

export type BatchLane = Lane<Request, JobReport[]>;

/** With no `sources`, it reads no file. */
export function serveChunks(port: Port, sources: Sources | undefined): void {
  const inputs = sources && new Inputs(sources);
  const readings = new Recent<string, Promise<Reading>>(2);
  const stock = new Stock();
  serve<Request, JobReport[]>(port, async (request) => {
    if ("delivery" in request) {
      const { order, jobs, problems } = stock.receive(request.delivery, request.data) as Consignment;
      return takeTurn(jobs, order, (index) => ({ problem: problems[index] }));
    }
    const files = inputs as Inputs;
    await files.expectShared();
    return takeTurn(request.jobs, request.order, (input) =>
      readings.get(`${input.row} ${input.file}`, () => readInput(files, input)),
    );
  });
}
