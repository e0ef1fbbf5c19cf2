import { expect, test } from "vitest";
import { Random } from "../../src/math/random.ts";
import { createComparison } from "../../src/render/report/comparison.ts";
import { Spread } from "../../src/render/report/spread.ts";

const run = (planner, status, planMs, length = 1) => ({
  planner,
  status,
  length,
  stats: { setupMs: 0, planMs, simplifyMs: 0 },
});

test("a spread has the quantiles of the sorted list, in far less room", () => {
  const random = new Random(1);
  const values = Float64Array.from({ length: 60_000 }, () => 10 ** (2 * random.next()));
  const spread = new Spread();
  for (const value of values) spread.add(value);
  values.sort();
  for (const share of [0, 0.25, 0.5, 0.95])
    expect(spread.quantile(share) / values[share * values.length]).toBeCloseTo(1, 2.9);
  expect(spread.steps.length).toBeLessThanOrEqual(18_001);
});

test("a curve of success ends at the share that was solved", () => {
  const comparison = createComparison();
  for (const time of [1, 10, 100, 1000]) {
    comparison.add(run("always", "solved", time));
    comparison.add(run("half", time < 50 ? "solved" : "timeout", time));
    comparison.add(run("never", "stuck", time));
  }
  const html = comparison.toHtml();
  const heights = [...html.matchAll(/class="curve" d="M\S+ ([\d.]+)(?:.*?V([\d.]+))?H[\d.]+"/g)];
  const [always, half, never] = heights.map(([, floor, top = floor]) => floor - top);
  expect([half / always, never]).toEqual([0.5, 0]);
  expect(html).toMatch(/2 of 4.*2 timeout.*0 of 4.*4 stuck/s);
});

test.each([[[]], [[run("a", "solved", 0, 0)]], [[run("a", "timeout", 5)]]])("few results give sound plots", (runs) => {
  const comparison = createComparison();
  runs.forEach(comparison.add);
  expect(comparison.toHtml()).not.toMatch(/NaN|Infinity|undefined/);
});

test("names stay text", () => {
  const comparison = createComparison();
  comparison.add(run("<b>", "solved", 1));
  expect(comparison.toPage("<b>", ["<b>"])).not.toContain("<b>");
});
