// Compiles src/ into build/, file for file, and makes dist/ of that: all that the package ships.
import { execFileSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { buildPlayground } from "./build-playground.js";
import { bundleForBrowsers, bundleForNode } from "./bundle.js";
import { ENTRY_POINTS } from "./entry-points.js";

function tsc(words, stdout) {
  const options = { encoding: "utf8", stdio: ["ignore", stdout, "inherit"] };
  return execFileSync(process.execPath, ["node_modules/@typescript/native/bin/tsc", ...words], options);
}

/** Only those that the entry points reach. */
function copyDeclarations() {
  const roots = ENTRY_POINTS.flatMap(({ node, browser }) => [node, browser]).map(({ compiled }) =>
    compiled.replace(/\.js$/, ".d.ts"),
  );
  const listed = tsc(["--ignoreConfig", "--listFilesOnly", "--module", "nodenext", ...roots], "pipe");
  for (const file of listed.trim().split(/\r?\n/)) {
    const path = relative("build", file);
    if (!path.startsWith("..")) cpSync(file, join("dist/types", path));
  }
}

for (const folder of ["build", "dist"]) rmSync(folder, { recursive: true, force: true });
tsc([], "inherit");
copyDeclarations();
await Promise.all([bundleForNode(), bundleForBrowsers()]);

const { PROBLEM_SCHEMA } = await import("../build/api/schema/problem-schema.js");
writeFileSync("dist/problem.schema.json", JSON.stringify(PROBLEM_SCHEMA));

await buildPlayground();
