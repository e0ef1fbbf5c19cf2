import type { Line } from "../node/batch/turn.ts";
import { Spread } from "../render/report/spread.ts";
import { counted, duration } from "./output.ts";

/** The summary of a batch. It takes no more memory for more queries. */
export class Tally {
  count = 0;
  /** The files that something was wrong with. */
  readonly unread = new Set<string>();
  private readonly statuses = new Map<string, number>();
  private readonly times = new Spread();
  private length = 0;

  add({ status, totalMs, length }: Line): void {
    this.count++;
    this.statuses.set(status, (this.statuses.get(status) ?? 0) + 1);
    if (length === undefined) return;
    this.times.add(totalMs);
    this.length += length;
  }

  summary(): string {
    const { times, unread } = this;
    const statuses = [...this.statuses].map(([status, count]) => `${count} ${status}`).join(", ");
    const parts = [`${counted(this.count, "query", "queries")}: ${statuses}`];
    if (times.count > 0) {
      const [median, high] = [0.5, 0.95].map((share) => duration(times.quantile(share)));
      parts.push(`solved in ${median} at the median, ${high} at the 95th percentile`);
      parts.push(`mean length ${(this.length / times.count).toFixed(3)}`);
    }
    if (unread.size > 0) parts.push(`${counted(unread.size, "input")} could not be read`);
    return parts.join("; ");
  }
}
