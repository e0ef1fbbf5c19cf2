import { type BetterPath, type Problem, planSteps, type Stepper } from "cfree";
import { applyEdits } from "./edits.ts";
import type { Glimpse, StepQuery } from "./protocol.ts";

let watched: { readonly run: number; readonly steps: Stepper; iterations: number; better?: BetterPath } | undefined;

/** A search cannot go back, but with the same seed it can begin again. */
export function glimpse(loaded: Problem, { edits, settings, run, iterations }: StepQuery): Glimpse {
  if (watched?.run !== run || watched.iterations > iterations) {
    const onPath = (better: BetterPath): void => {
      if (watched) watched.better = better;
    };
    watched = {
      run,
      steps: planSteps(applyEdits(loaded, edits), { ...settings, trace: false, onPath }),
      iterations: 0,
    };
  }
  const result = watched.steps.advance(iterations - watched.iterations);
  watched.iterations = iterations;
  return { trace: watched.steps.trace(), better: watched.better, result };
}
