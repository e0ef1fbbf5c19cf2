// Compiles src/ into an empty dist/.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute } from "node:path";
import { build } from "rolldown";

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [createRequire(import.meta.url).resolve("typescript/bin/tsc")], { stdio: "inherit" });

// The command and the threads start in half the time as bundles. Each takes the place of its entry point, so paths from
// there still hold.
for (const [dir, names] of [
  ["dist/cli", ["main"]],
  ["dist/node", ["pool-worker", "batch-worker"]],
]) {
  await build({
    input: names.map((name) => `${dir}/${name}.js`),
    platform: "node",
    external: (name) => /^[\w@]/.test(name) && !isAbsolute(name) && !name.startsWith("dist/"),
    output: { dir, entryFileNames: "[name].js", chunkFileNames: "part-[name].js" },
  });
}
chmodSync("dist/cli/main.js", 0o755);

const { PROBLEM_SCHEMA } = await import("../dist/api/schema/problem-schema.js");
writeFileSync("dist/problem.schema.json", JSON.stringify(PROBLEM_SCHEMA));

await import("./build-playground.js");
