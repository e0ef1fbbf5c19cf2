import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { build } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { checkPath, loadProblem } from "../../src/node/index.ts";
import { ROOT } from "../support/command.ts";

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
const POLICIES = { simd: "default-src 'self' 'wasm-unsafe-eval'", plain: "default-src 'self'" };
const EXAMPLES = ["examples/shelf.yaml", "examples/heron/heron.urdf", "examples/heron/heron.srdf"];

/** Serves the bundle and the examples. The query of the page picks its policy. */
async function serve() {
  const { output } = await build({
    configFile: false,
    root: ROOT,
    logLevel: "error",
    build: { write: false, minify: false, rolldownOptions: { input: join(ROOT, "test/package/page.js") } },
  });
  const entry = output.find(({ isEntry }) => isEntry).fileName;
  const files = new Map([
    ["/", ["text/html", `<!doctype html><script type="module" src="${entry}"></script>`]],
    ...output.map(({ fileName, code, source }) => [`/${fileName}`, ["text/javascript", code ?? source]]),
    ...EXAMPLES.map((file) => [`/${file}`, ["text/plain", readFileSync(join(ROOT, file))]]),
  ]);
  const server = createServer((request, response) => {
    const [path, engine = "simd"] = request.url.split("?");
    const [type, body] = files.get(path) ?? ["text/plain"];
    response.writeHead(body ? 200 : 404, { "content-type": type, "content-security-policy": POLICIES[engine] });
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

test("a bundle plans in Chromium, with WebAssembly and where it is forbidden, and in a pool", async ({ skip }) => {
  if (!executablePath) {
    if (process.env.CI) throw new Error("Chromium is missing, and CI must run the browser test");
    process.stderr.write("Skipped the browser test: put chromium on PATH, or its path in CHROMIUM.\n");
    skip();
  }
  const address = await serve();
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  onTestFinished(() => browser.close());
  const problem = await loadProblem(join(ROOT, EXAMPLES[0]));
  const page = await browser.newPage();
  for (const engine of Object.keys(POLICIES)) {
    await page.goto(`${address}?${engine}`);
    const outcome = await page.evaluate(() => globalThis.outcome);
    expect(outcome).toMatchObject({ engine, result: { status: "solved", certified: true } });
    expect(checkPath(problem, outcome.result).valid).toBe(true);
    if (engine !== "simd") continue;
    const { alone, raced, together, aborted } = await page.evaluate(() => globalThis.usePool());
    expect(alone.waypoints).toEqual(outcome.result.waypoints);
    expect([raced, together].map((result) => checkPath(problem, result).valid)).toEqual([true, true]);
    // It would have run for days. If it has a path by then, it keeps it.
    expect(aborted.status).toMatch(/^(aborted|solved)$/);
  }
});
