import { expect, test } from "vitest";
import { Driver } from "../../src/planning/driver.ts";

const NO_PATH = { status: "no-path", reason: "every motion is blocked" };

/** Runs a query whose one proof is aborted halfway, or after it has ended. */
function statusOf(searchOf, abortsProof) {
  const controller = new AbortController();
  const settings = { name: "any", seed: 1, timeout: Infinity, maxIterations: Infinity, signal: controller.signal };
  const prepare = ({ interrupt }) => {
    const prove = () => {
      if (abortsProof) controller.abort();
      interrupt();
      controller.abort();
      return NO_PATH;
    };
    return { names: [], notes: [], search: searchOf(prove) };
  };
  return new Driver(prepare, settings, performance.now()).advance(Infinity).status;
}

function* afterOneIteration(prove) {
  yield;
  return prove();
}

test.each([
  ["the set-up", (prove) => prove()],
  ["the search", afterOneIteration],
])("a proof that is interrupted in %s does not show that there is no path", (_, searchOf) => {
  expect(statusOf(searchOf, true)).toBe("aborted");
  expect(statusOf(searchOf, false)).toBe("no-path");
});
