// Compares api/cfree.api.md with the declarations in dist/types, or with --write rewrites it.
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { ENTRY_POINTS } from "./entry-points.js";

const WORK = "build/api-report";
const write = process.argv.includes("--write");

// Each entry point is a namespace of one report, so a type that several of them reach is shown once.
const namespaces = ENTRY_POINTS.flatMap(({ name, node, browser }) => {
  const variants = node.types === browser.types ? { "": node } : { _in_node: node, _in_browsers: browser };
  return Object.entries(variants).map(
    ([where, { types }]) =>
      `export * as ${name.replace("/", "_")}${where} from "../../${types.replace(/\.d\.ts$/, ".js")}";\n`,
  );
});
mkdirSync(WORK, { recursive: true });
writeFileSync(`${WORK}/index.d.ts`, namespaces.join(""));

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
    messages: { compilerMessageReporting: { default: { logLevel: "error" } } },
  },
});
const { succeeded } = Extractor.invoke(config, { localBuild: write, printApiReportDiff: !write });
if (!succeeded) {
  console.error("The public API differs from api/cfree.api.md. If that is meant, run `npm run api`.");
  process.exitCode = 1;
}
