// Builds playground/ into dist/playground/, a static site. It takes the library from dist/, through the package's exports.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "vite";
import { galleryFiles } from "./gallery.js";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entryPoints = Object.entries(exports).flatMap(([path, { default: file }]) =>
  file ? [{ find: new RegExp(`^cfree${path.slice(1)}$`), replacement: resolve(file) }] : [],
);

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

await build({
  configFile: false,
  root: "playground",
  base: "./",
  logLevel: "error",
  resolve: { alias: entryPoints },
  plugins: [worker, gallery],
  build: {
    outDir: "../dist/playground",
    emptyOutDir: true,
    target: "es2023",
    reportCompressedSize: false,
    // Preloading from a script needs a document, which the worker lacks.
    modulePreload: { polyfill: false, resolveDependencies: (_, all, { hostType }) => (hostType === "html" ? all : []) },
  },
});

// The views that `cfree plan --out x.html` copies into its file, each as one script and one style sheet.
for (const name of ["plane", "space"]) {
  await build({
    configFile: false,
    logLevel: "error",
    resolve: { alias: entryPoints },
    build: {
      outDir: "dist/replay",
      emptyOutDir: false,
      target: "es2023",
      reportCompressedSize: false,
      lib: {
        entry: `playground/replay/${name}.ts`,
        formats: ["iife"],
        name,
        fileName: () => `${name}.js`,
        cssFileName: name,
      },
    },
  });
}
