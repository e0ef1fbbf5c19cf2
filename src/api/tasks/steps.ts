import { expectCount, expectObject, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { unknownName } from "../../errors/unknown-name.ts";
import type { StoredPath } from "../../formats/stored-path.ts";
import type { TaskStep } from "../../planning/result.ts";

/** The steps of a stored path, each with one of these actions and a range of its waypoints. */
export function expectSteps(
  { steps, waypoints }: StoredPath,
  actions: readonly TaskStep["action"][],
): readonly TaskStep[] {
  if (!Array.isArray(steps)) throw new InputError(`the path must have a list of steps, got ${show(steps)}`);
  for (const [index, step] of (steps as readonly TaskStep[]).entries()) {
    const what = `step ${index + 1}`;
    expectObject(step, what);
    if (!actions.includes(step.action))
      throw new InputError(`${what}: ${unknownName("action", String(step.action), actions)}`);
    const last = expectCount(step.last, `${what}: last`, expectCount(step.first, `${what}: first`));
    if (last >= waypoints.length)
      throw new InputError(`${what}: last is ${last}, but the waypoints are numbered 0 to ${waypoints.length - 1}`);
  }
  return steps;
}

/** The one of some things that a step names. */
export function named<Thing extends { readonly name: string }>(
  things: readonly Thing[],
  name: unknown,
  kind: string,
): Thing {
  const thing = things.find((one) => one.name === name);
  if (thing) return thing;
  const known = things.map((one) => one.name);
  throw new InputError(unknownName(kind, String(name), known));
}

/** For work that takes a result on trust. */
export function fitting<Steps>(followed: Steps[] | string): Steps[] {
  if (typeof followed === "string") throw new InputError(`the result is not for this problem: ${followed}`);
  return followed;
}
