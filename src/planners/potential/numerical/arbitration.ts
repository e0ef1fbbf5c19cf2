/** Makes one potential of those of several control points. It is least where they all are. */
export type Arbitration = (values: Float64Array) => number;

/** The first weighs the greatest value against the least. The second, in cells, rounds off the greatest. */
export interface Tuning {
  readonly greatestWeight: number;
  readonly softness: number;
}

export const ARBITRATIONS = {
  sum: (): Arbitration => (values) => {
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += values[i];
    return sum;
  },
  "min-max":
    ({ greatestWeight }: Tuning): Arbitration =>
    (values) => {
      let least = Infinity;
      for (let i = 0; i < values.length; i++) least = Math.min(least, values[i]);
      return least + greatestWeight * greatest(values);
    },
  max: (): Arbitration => greatest,
  "log-sum-exp":
    ({ softness }: Tuning): Arbitration =>
    (values) => {
      const most = greatest(values);
      let sum = 0;
      for (let i = 0; i < values.length; i++) sum += Math.exp((values[i] - most) / softness);
      return most + softness * Math.log(sum);
    },
};

function greatest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, values[i]);
  return most;
}
