/** Values that agree to this many digits are counted together, so a spread stays small however many it takes. */
const DIGITS = 4;

/** How some numbers are distributed. */
export class Spread {
  count = 0;
  private readonly counts = new Map<number, number>();
  private ranked: (readonly [value: number, atMost: number])[] | undefined = undefined;

  add(value: number): void {
    const rounded = Number(value.toPrecision(DIGITS));
    this.counts.set(rounded, (this.counts.get(rounded) ?? 0) + 1);
    this.count++;
    this.ranked = undefined;
  }

  /** The distinct values in rising order, each with the number of values that do not exceed it. */
  get steps(): readonly (readonly [value: number, atMost: number])[] {
    let atMost = 0;
    this.ranked ??= [...this.counts]
      .sort(([a], [b]) => a - b)
      .map(([value, count]) => {
        atMost += count;
        return [value, atMost];
      });
    return this.ranked;
  }

  /** The value with this share of the others below it. Precondition: there is a value. */
  quantile(share: number): number {
    const rank = Math.min(Math.floor(share * this.count), this.count - 1);
    return (this.steps.find(([, atMost]) => atMost > rank) as readonly number[])[0];
  }
}
