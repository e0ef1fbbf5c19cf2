/**
 * The workers that run one planner on one problem, each with random numbers of its own. The first to find a path proves
 * all of it, so nothing that it was told is taken on trust.
 */
export interface Crew<News = unknown> {
  /** This worker's number, from 0. */
  readonly rank: number;
  /** Sends plain data to all the others. */
  tell(news: News): void;
  /** What they have told since the last call. No piece comes before one that its sender had told or heard. */
  heard(): News[];
}
