// npm run check-install [-- NODE...]: installs the package in empty folders, from `npm pack` and from the git URL of
// the last commit, and uses it as a stranger would. It needs the registry and Chromium. Further Node binaries that are
// named run the command and the library too.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import * as vite from "vite";
import { launchChromium } from "../test/support/chromium.js";
import { ENTRY_POINTS } from "./entry-points.js";

const NODES = [process.execPath, ...process.argv.slice(2).map((path) => resolve(path))];
const README_PROGRAM = /```[jt]s\n(.*?)```/s.exec(readFileSync("README.md", "utf8"))[1];
const IMPORT_ALL = ENTRY_POINTS.map(({ name }, i) => `export * as entry${i} from "${name}";\n`).join("");

function run(cwd, program, ...words) {
  return execFileSync(program, words, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
}

function install(source, app) {
  mkdirSync(app);
  writeFileSync(join(app, "package.json"), '{ "type": "module" }');
  run(app, "npm", "install", source);
  cpSync(join(app, "node_modules/cfree/examples"), join(app, "examples"), { recursive: true });
  for (const kind of ["js", "ts"]) {
    writeFileSync(join(app, `readme.${kind}`), README_PROGRAM);
    writeFileSync(join(app, `all.${kind}`), IMPORT_ALL);
  }
  assert.match(
    run(app, "npm", "exec", "--no", "--", "cfree", "plan", "node_modules/cfree/examples/shelf.yaml"),
    /^solved/,
  );
  console.log(
    `  cfree: ${sizeOf(join(app, "node_modules/cfree"))}; with dependencies: ${sizeOf(join(app, "node_modules"))}`,
  );
}

function sizeOf(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const bytes = files.reduce((sum, { parentPath, name }) => sum + statSync(join(parentPath, name)).size, 0);
  return `${(bytes / 1e6).toFixed(1)} MB in ${files.length} files`;
}

function checkNode(app, node) {
  const cfree = (...words) => run(app, node, "node_modules/.bin/cfree", ...words);
  for (const kind of ["json", "svg", "html", "mcap"]) {
    const out = join(app, `out.${kind}`);
    rmSync(out, { force: true });
    assert.match(cfree("plan", "examples/shelf.yaml", "--out", out), /^solved/);
    assert.ok(statSync(out).size > 0);
  }
  cfree("check", "examples/shelf.yaml", "out.json");
  const lines = cfree("batch", "examples/shelf.yaml", "--runs", "4", "--workers", "2").trim().split("\n");
  assert.deepEqual(
    lines.map((line) => JSON.parse(line).status),
    Array(4).fill("solved"),
  );
  assert.match(run(app, node, "readme.js"), /\[\s+\[\s+-?\d/);
  run(app, node, "all.js");
  console.log(`  the command and the library work on Node ${run(app, node, "--version").trim()}`);
}

/** As a project for Node does, with no DOM, and as one for browsers does, with no types of Node. */
function checkTypes(app) {
  const projects = {
    nodenext: [
      "--module",
      "nodenext",
      "--lib",
      "es2023",
      "--typeRoots",
      resolve("node_modules/@types"),
      "--types",
      "node",
    ],
    bundler: ["--module", "preserve", "--moduleResolution", "bundler", "--lib", "es2023,dom"],
  };
  for (const [name, flags] of Object.entries(projects)) {
    for (const compiler of ["typescript", "@typescript/native"]) {
      const tsc = resolve("node_modules", compiler, "bin/tsc");
      run(app, process.execPath, tsc, "--strict", "--noEmit", "--target", "es2023", ...flags, "readme.ts", "all.ts");
    }
    console.log(`  the types hold under ${name} resolution`);
  }
}

async function checkVite(app, browser) {
  cpSync("test/package/page.js", join(app, "page.js"));
  cpSync(join(app, "examples"), join(app, "public/examples"), { recursive: true });
  writeFileSync(join(app, "index.html"), '<!doctype html><script type="module" src="/page.js"></script>');
  const loopback = { host: "127.0.0.1", port: 0 };
  const config = { configFile: false, root: app, logLevel: "error", server: loopback, preview: loopback };
  const servers = {
    build: () => vite.build(config).then(() => vite.preview(config)),
    dev: async () => (await vite.createServer(config)).listen(),
  };
  for (const [name, start] of Object.entries(servers)) {
    const server = await start();
    try {
      await checkPage(browser, server.resolvedUrls.local[0]);
    } finally {
      await server.close();
    }
    console.log(`  a Vite app (${name}) plans in Chromium, alone and in a pool`);
  }
}

async function checkPage(browser, url) {
  const page = await browser.newPage();
  await page.goto(url, { timeout: 120_000 });
  const { engine, result } = await page.evaluate(() => globalThis.outcome);
  assert.deepEqual([engine, result.status], ["simd", "solved"]);
  const { alone } = await page.evaluate(() => globalThis.usePool());
  assert.deepEqual(alone.waypoints, result.waypoints);
  await page.close();
}

const work = mkdtempSync(join(tmpdir(), "cfree-install-"));
const browser = await launchChromium();
try {
  run(".", "npm", "pack", "--pack-destination", work);
  const tarball = join(work, readdirSync(work)[0]);
  run(".", "npm", "exec", "--no", "--", "publint", "--strict", tarball);
  console.log(`The tarball has ${(statSync(tarball).size / 1e6).toFixed(1)} MB, and publint finds no fault`);
  for (const [name, source] of Object.entries({ tarball, git: `git+${pathToFileURL(".")}` })) {
    console.log(`From ${name}:`);
    const app = join(work, name);
    install(source, app);
    for (const node of NODES) checkNode(app, node);
    checkTypes(app);
    await checkVite(app, browser);
  }
} finally {
  await browser.close();
  rmSync(work, { recursive: true, force: true });
}
