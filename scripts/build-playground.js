// Builds playground/ into dist/playground/, a static site. It takes the library from dist/, through the package's exports.
import { resolve } from "node:path";
import { build } from "vite";
import { ENTRY_POINTS } from "./entry-points.js";
import { galleryFiles } from "./gallery.js";

const SHARED = {
  configFile: false,
  logLevel: "error",
  resolve: {
    alias: ENTRY_POINTS.map(({ name, browser }) => ({
      find: new RegExp(`^${name}$`),
      replacement: resolve(browser.code),
    })),
  },
};
const OUTPUT = { target: "es2023", reportCompressedSize: false };

/** The worker is an entry of the page's own build, so that the two share one copy of the library. */
const worker = {
  name: "worker",
  resolveId: (id) => (id === "virtual:worker-url" ? `\0${id}` : undefined),
  load(id) {
    if (id !== "\0virtual:worker-url") return undefined;
    const chunk = this.emitFile({ type: "chunk", id: resolve("playground/worker.ts"), name: "worker" });
    return `export default import.meta.ROLLUP_FILE_URL_${chunk};`;
  },
};

const gallery = {
  name: "gallery",
  generateBundle() {
    for (const [fileName, source] of galleryFiles("examples")) this.emitFile({ type: "asset", fileName, source });
  },
};

export function buildPlayground() {
  return Promise.all([buildSite(), buildReplay("plane"), buildReplay("space")]);
}

function buildSite() {
  return build({
    ...SHARED,
    root: "playground",
    base: "./",
    plugins: [worker, gallery],
    build: {
      ...OUTPUT,
      outDir: "../dist/playground",
      emptyOutDir: true,
      license: { fileName: "licenses.md" },
      // Preloading from a script needs a document, which the worker lacks.
      modulePreload: {
        polyfill: false,
        resolveDependencies: (_, all, { hostType }) => (hostType === "html" ? all : []),
      },
    },
  });
}

/** A view that `cfree plan --out x.html` copies into its file, as one script and one style sheet. */
function buildReplay(name) {
  const lib = {
    entry: `playground/replay/${name}.ts`,
    formats: ["iife"],
    name,
    fileName: () => `${name}.js`,
    cssFileName: name,
  };
  return build({ ...SHARED, build: { ...OUTPUT, outDir: "dist/replay", emptyOutDir: false, lib } });
}
