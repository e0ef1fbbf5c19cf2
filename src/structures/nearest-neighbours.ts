/** A growing set of points, numbered in the order of adding. */
export interface NearestNeighbours {
  readonly size: number;
  /** Copies the point in, and returns its number. */
  add(point: Float64Array): number;
  /** Copies a point out. */
  read(index: number, out: Float64Array): void;
  /** Leaves a point out of later searches. It keeps its number, and can still be read. */
  remove(index: number): void;
  /** Precondition: some point is left. */
  nearest(query: Float64Array): number;
  /** The `count` nearest points within `radius`, or as many as there are, nearest first. Either may be Infinity. */
  near(query: Float64Array, count: number, radius: number): number[];
}
