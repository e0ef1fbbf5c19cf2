import { expect, test } from "vitest";
import { Session } from "../../playground/core/session.ts";

test("a path for the problem as it was is not shown once the user has changed it and stopped", async () => {
  const answers = [];
  const worker = { plan: () => new Promise((resolve) => answers.push(resolve)), stop() {} };
  const session = new Session({}, { start: [0, 0], goal: [1, 0] }, worker);
  const shown = () =>
    new Promise((resolve) => {
      session.on("result", () => setTimeout(() => resolve(session.result?.status)));
      answers.shift()({ result: { status: "solved" } });
    });
  session.plan();
  expect(await shown()).toBe("solved");

  session.plan();
  session.edit({ goal: [2, 0] });
  session.stop();
  expect(await shown()).toBeUndefined();
});
