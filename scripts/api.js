// Compares the report and the reference in api/ with the declarations in dist/types, or with --write rewrites them.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { referenceOf } from "./api-reference.js";
import { ENTRY_POINTS } from "./entry-points.js";

const WORK = "build/api-report";
const REFERENCE = "api/README.md";
const write = process.argv.includes("--write");

// Each entry point is a namespace of one report, so a type that several of them reach is shown once.
const namespaces = ENTRY_POINTS.flatMap(({ name, node, browser }) => {
  const variants = node.types === browser.types ? { "": node } : { _in_node: node, _in_browsers: browser };
  return Object.entries(variants).map(([where, { types }]) => ({
    name,
    namespace: name.replace("/", "_") + where,
    module: `../../${types.replace(/\.d\.ts$/, ".js")}`,
  }));
});
mkdirSync(WORK, { recursive: true });
writeFileSync(
  `${WORK}/index.d.ts`,
  namespaces.map(({ namespace, module }) => `export * as ${namespace} from "${module}";\n`).join(""),
);

const config = ExtractorConfig.prepare({
  packageJsonFullPath: resolve("package.json"),
  configObject: {
    projectFolder: resolve("."),
    mainEntryPointFilePath: `${WORK}/index.d.ts`,
    newlineKind: "lf",
    compiler: {
      overrideTsconfig: {
        compilerOptions: { module: "nodenext", lib: ["es2023", "dom"], types: [], strict: true, skipLibCheck: true },
        files: [`${WORK}/index.d.ts`],
      },
    },
    apiReport: {
      enabled: true,
      reportFileName: "cfree",
      reportFolder: "api",
      reportTempFolder: WORK,
      includeForgottenExports: true,
    },
    dtsRollup: { enabled: true, untrimmedFilePath: `${WORK}/rollup.d.ts` },
    messages: { compilerMessageReporting: { default: { logLevel: "error" } } },
  },
});
const { succeeded } = Extractor.invoke(config, { localBuild: write, printApiReportDiff: !write });

// An entry point has the same exports on both platforms, so the reference shows Node's.
const shown = namespaces.filter(({ namespace }) => !namespace.endsWith("_in_browsers"));
const reference = referenceOf(
  readFileSync(`${WORK}/rollup.d.ts`, "utf8"),
  Object.fromEntries(shown.map(({ name, namespace }) => [name, namespace])),
);
if (write) writeFileSync(REFERENCE, reference);

if (!succeeded || readFileSync(REFERENCE, "utf8") !== reference) {
  console.error(
    `The public API ${succeeded ? "has other comments than" : "differs from"} what api/ records. If that is meant, run \`npm run api\`.`,
  );
  process.exitCode = 1;
}
