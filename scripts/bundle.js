// The two forms in which the package ships the code of build/.
import { chmodSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { build } from "rolldown";
import { ENTRY_POINTS } from "./entry-points.js";

const COMMAND = "build/cli/main.js";

const external = (name) => /^[\w@]/.test(name) && !isAbsolute(name) && !name.startsWith("build/");
const comments = { annotation: true, jsdoc: false };

/** A file for each module that an entry point reaches, so that a user's bundler can leave out the rest. */
export function bundleForBrowsers() {
  return build({
    input: [...ENTRY_POINTS.map(({ browser }) => browser.compiled), "build/api/pool/web-worker.js"],
    external,
    experimental: { attachDebugInfo: "none" },
    output: { dir: "dist/web", preserveModules: true, preserveModulesRoot: "build", comments },
  });
}

/**
 * The library, the command and the threads share one copy of the code, so a world from one entry point is a world to
 * all. Node loads a few large modules sooner than many small ones, and runs them faster, since it folds no constant
 * that another module exports. Each file lies one folder deep in dist/, as the addresses in src/node expect.
 */
export async function bundleForNode() {
  const library = ENTRY_POINTS.map(({ node }) => [node.code.replace(/^\.\/dist\/(.*)\.js$/, "$1"), node.compiled]);
  await build({
    input: {
      ...Object.fromEntries(library),
      "cli/main": COMMAND,
      "node/pool-worker": "build/node/pool-worker.js",
      "node/batch-worker": "build/node/batch-worker.js",
    },
    platform: "node",
    external,
    preserveEntrySignatures: "allow-extension",
    experimental: { attachDebugInfo: "none" },
    output: {
      dir: "dist",
      chunkFileNames: "node/part-[name].js",
      comments,
      codeSplitting: { groups: [sharedPart("grid", "build/api/grid.js"), sharedPart("core", "build/node/index.js")] },
    },
  });
  chmodSync("dist/cli/main.js", 0o755);
}

/** The modules that both the command and an entry point load at once. */
function sharedPart(name, entry) {
  let loaded;
  return {
    debugName: name,
    name(id, graph) {
      loaded ??= [entry, COMMAND].map((root) => importedBy(resolve(root), graph));
      return loaded.every((modules) => modules.has(id)) ? name : null;
    },
  };
}

function importedBy(root, graph) {
  const modules = new Set([root]);
  for (const id of modules) for (const other of graph.getModuleInfo(id)?.importedIds ?? []) modules.add(other);
  return modules;
}
