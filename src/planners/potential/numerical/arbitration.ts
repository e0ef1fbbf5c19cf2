/** Makes one potential of those of several control points. It is least where they all are. */
export type Arbitration = (values: Float64Array) => number;

/** The first weighs the greatest value against the least. The second, in cells, rounds off the greatest. */
export interface Tuning {
  readonly epsilon: number;
  readonly sigma: number;
}

export const ARBITRATIONS = {
  sum: (): Arbitration => (values) => {
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += values[i];
    return sum;
  },
  "min-max":
    ({ epsilon }: Tuning): Arbitration =>
    (values) => {
      let least = Infinity;
      for (let i = 0; i < values.length; i++) least = Math.min(least, values[i]);
      return least + epsilon * greatest(values);
    },
  max: (): Arbitration => greatest,
  "log-sum-exp":
    ({ sigma }: Tuning): Arbitration =>
    (values) => {
      const most = greatest(values);
      let sum = 0;
      for (let i = 0; i < values.length; i++) sum += Math.exp((values[i] - most) / sigma);
      return most + sigma * Math.log(sum);
    },
};

function greatest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, values[i]);
  return most;
}
