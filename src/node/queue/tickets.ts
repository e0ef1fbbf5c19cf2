import { type Label, type Packed, Packer, type Parcel, type Part } from "../../api/pool/packing.ts";
import { at } from "../../errors/input-error.ts";
import type { Batch, Chunk, Input } from "../batch/chunks.ts";
import { complaintOf, type Reading, readInput } from "../batch/turn.ts";
import type { Inputs } from "../inputs.ts";
import { encode, hashOf } from "./encoding.ts";
import type { Ticket } from "./store.ts";

/** An input that has been read here. What was said of it stays here too, since that names files. */
interface PackedReading extends Omit<Reading, "problem"> {
  readonly parcel?: Parcel;
}

export interface Issued {
  readonly ticket: Ticket;
  readonly parts: readonly Part[];
  /** One for each job. */
  readonly readings: readonly PackedReading[];
}

/** Reads the inputs of chunks, and writes them as data that needs no file. */
export class Tickets {
  /** The same for the same command, so that it finds the results of an earlier run. */
  readonly batch: string;
  private readonly packer = new Packer((kind, data) => hashOf(kind + encode(data)));
  private readonly readings = new WeakMap<Input, PackedReading>();
  private readonly order: Packed;
  /** Chunks are read one after the other. */
  private reading: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly inputs: Inputs,
    { files, order }: Batch,
  ) {
    this.batch = hashOf(JSON.stringify([files, order, inputs.sources]));
    this.order = this.packer.pack(order, "options").data;
  }

  issue(chunk: Chunk): Promise<Issued> {
    const issued = this.reading.then(() => this.write(chunk));
    this.reading = issued;
    return issued;
  }

  private async write({ first, jobs }: Chunk): Promise<Issued> {
    const places = new Map<Input, number>();
    const distinct: PackedReading[] = [];
    for (const { input } of jobs) if (!places.has(input)) places.set(input, distinct.push(await this.read(input)) - 1);
    const placed = jobs.map((job) => ({ ...job, input: places.get(job.input) as number }));
    const consignment = encode({
      order: this.order,
      jobs: ["list", ...placed],
      problems: ["list", ...distinct.map(({ parcel }): Packed => parcel?.data ?? ["undefined"])],
    });
    const parts = [...new Set(distinct.flatMap(({ parcel }) => parcel?.needs ?? []))];
    return {
      ticket: { batch: this.batch, chunk: hashOf(first + consignment), needs: parts.map(labelOf), consignment },
      parts,
      readings: placed.map(({ input }) => distinct[input]),
    };
  }

  private async read(input: Input): Promise<PackedReading> {
    const reading = this.readings.get(input) ?? this.packed(await readInput(this.inputs, input), input);
    this.readings.set(input, reading);
    return reading;
  }

  private packed({ problem, ...told }: Reading, { file }: Input): PackedReading {
    try {
      return {
        ...told,
        parcel: problem && at({ file }, () => this.packer.pack({ ...problem, warnings: undefined }, "problem")),
      };
    } catch (error) {
      return { complaint: complaintOf(error) };
    }
  }
}

function labelOf({ key, kind, needs }: Label): Label {
  return { key, kind, needs: needs.map(labelOf) };
}
