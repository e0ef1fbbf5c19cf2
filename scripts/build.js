// Compiles src/ into an empty dist/.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute } from "node:path";
import { build } from "rolldown";

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [createRequire(import.meta.url).resolve("typescript/bin/tsc")], { stdio: "inherit" });

// The command starts in half the time as one file. It takes the place of its entry point, so paths from there still hold.
await build({
  input: "dist/cli/main.js",
  platform: "node",
  external: (name) => /^[\w@]/.test(name) && !isAbsolute(name) && !name.startsWith("dist/"),
  output: { dir: "dist/cli", entryFileNames: "main.js", chunkFileNames: "part-[name].js" },
});
chmodSync("dist/cli/main.js", 0o755);

await import("./build-playground.js");
