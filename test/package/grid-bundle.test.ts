import { gzipSync } from "node:zlib";
import { rolldown } from "rolldown";
import { expect, test } from "vitest";

test("cfree/grid bundles to under 20 kB gzipped, and the bundle plans", async () => {
  const bundle = await rolldown({ input: "dist/web/api/grid.js", platform: "browser" });
  const { output } = await bundle.generate({ minify: true });
  expect(output).toHaveLength(1);
  expect(gzipSync(output[0].code).length).toBeLessThan(20_000);
  const { createGrid, plan } = await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);
  expect(plan({ grid: createGrid([[0, 0, 0]]), start: [0, 0], goal: [2, 0] }).length).toBe(2);
});
