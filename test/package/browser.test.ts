import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { checkPath, loadProblem } from "../../src/node/index.ts";
import { describeInBrowser } from "../support/browser.ts";
import { ROOT } from "../support/command.ts";
import { pageOf, serve } from "../support/site.js";

const POLICIES = { simd: "script-src 'self' 'wasm-unsafe-eval'", plain: "script-src 'self'" };

describeInBrowser("a bundle of the library", (open) => {
  const made = {};
  beforeAll(async () => {
    made.read = await pageOf(join(ROOT, "test/package/page.js"), ROOT);
    made.problem = await loadProblem(join(ROOT, "examples/shelf.yaml"));
  });
  const isValid = (result) => checkPath(made.problem, result).valid;

  async function openWith(engine) {
    const site = await serve(made.read, { "content-security-policy": POLICIES[engine] });
    onTestFinished(site.close);
    const page = await open(site.url);
    const outcome = await page.evaluate(() => globalThis.outcome);
    expect(outcome).toMatchObject({ engine, result: { status: "solved", certified: true } });
    expect(isValid(outcome.result)).toBe(true);
    return { page, result: outcome.result };
  }

  test("plans where WebAssembly is forbidden", () => openWith("plain"));

  test("plans with WebAssembly, and in a pool", async () => {
    const { page, result } = await openWith("simd");
    const { alone, raced, together, aborted } = await page.evaluate(() => globalThis.usePool());
    expect(alone.waypoints).toEqual(result.waypoints);
    expect([raced, together].map(isValid)).toEqual([true, true]);
    // It would have run for days. If it has a path by then, it keeps it.
    expect(aborted.status).toMatch(/^(aborted|solved)$/);
  });
});
