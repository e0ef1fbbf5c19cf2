import { type BetterPath, type Problem, planSteps, type Stepper } from "cfree";
import { applyEdits } from "./edits.ts";
import type { Glimpse, StepQuery } from "./protocol.ts";

/** A search that is looked at after more and more iterations. */
export class WatchedSearch {
  private readonly run: number;
  private readonly stepper: Stepper;
  private iterations = 0;
  private better: BetterPath | undefined;

  constructor(loaded: Problem, { edits, settings, run }: StepQuery) {
    const onPath = (better: BetterPath): void => {
      this.better = better;
    };
    this.run = run;
    this.stepper = planSteps(applyEdits(loaded, edits), { ...settings, trace: false, onPath });
  }

  /** A search cannot go back, but with the same seed another can begin again. */
  reaches({ run, iterations }: StepQuery): boolean {
    return run === this.run && iterations >= this.iterations;
  }

  glimpseAt(iterations: number): Glimpse {
    const result = this.stepper.advance(iterations - this.iterations);
    this.iterations = iterations;
    return { trace: this.stepper.trace(), better: this.better, result };
  }
}
