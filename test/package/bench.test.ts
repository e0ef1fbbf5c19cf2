import { readdirSync } from "node:fs";
import { isAbsolute } from "node:path";
import { rolldown } from "rolldown";
import { expect, test } from "vitest";

// The benchmarks take too long to run here, and would otherwise break unseen when a module is moved or renamed.
test("all that the benchmarks import exists", async () => {
  const input = readdirSync("bench").flatMap((name) => (name.endsWith(".js") ? `bench/${name}` : []));
  const faults = [];
  const bundle = await rolldown({
    input,
    external: (name, importer) => importer !== undefined && !name.startsWith(".") && !isAbsolute(name),
    onLog: (_, { code, message }) => code === "IMPORT_IS_UNDEFINED" && faults.push(message),
  });
  await expect(bundle.generate()).resolves.toBeDefined();
  expect(faults).toEqual([]);
});
