// Compiles src/ into an empty dist/.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, isAbsolute } from "node:path";
import { build } from "rolldown";

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["node_modules/@typescript/native/bin/tsc"], { stdio: "inherit" });

function bundle(input, dir) {
  return build({
    input,
    platform: "node",
    external: (name) => /^[\w@]/.test(name) && !isAbsolute(name) && !name.startsWith("dist/"),
    output: { dir, entryFileNames: "[name].js", chunkFileNames: "part-[name].js" },
  });
}

// Node loads a bundle in a fraction of the time, and runs it faster, since it folds no constant that another module
// exports. Each bundle lies one folder deep in dist/, as the sources of its paths do. The library's entry points share
// their parts, so that a world from one is a world to all.
const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entryPoints = Object.values(exports).flatMap(({ node, types }) =>
  node ? [[basename(node.default ?? node, ".js"), (node.types ?? types).replace(/^\.\/(.*)\.d\.ts$/, "$1.js")]] : [],
);
await bundle(Object.fromEntries(entryPoints), "dist/lib");
await bundle(["dist/cli/main.js"], "dist/cli");
await bundle(["dist/node/pool-worker.js", "dist/node/batch-worker.js"], "dist/node");
chmodSync("dist/cli/main.js", 0o755);

const { PROBLEM_SCHEMA } = await import("../dist/api/schema/problem-schema.js");
writeFileSync("dist/problem.schema.json", JSON.stringify(PROBLEM_SCHEMA));

await import("./build-playground.js");
