// Serves the arms and a bundle of the library on loopback, and times them in headless Chromium.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join, relative } from "node:path";
import { build } from "vite";
import { launchChromium } from "../test/support/chromium.js";
import { ARMS } from "./arms.js";
import { ROOT } from "./support.js";

/** A page that is not isolated has a clock that ticks in tenths of a millisecond. */
const ISOLATED = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };

async function serve() {
  const { output } = await build({
    configFile: false,
    root: ROOT,
    logLevel: "error",
    build: { write: false, rolldownOptions: { input: join(ROOT, "bench/arm-page.js") } },
  });
  const entry = output.find(({ isEntry }) => isEntry).fileName;
  const made = new Map([
    ["/", ["text/html", `<!doctype html><script type="module" src="${entry}"></script>`]],
    ...output.map(({ fileName, code }) => [`/${fileName}`, ["text/javascript", code]]),
  ]);
  const server = createServer(async ({ url }, response) => {
    const { pathname } = new URL(url, "http://127.0.0.1");
    const [type, body] = made.get(pathname) ?? ["text/plain", await readFile(join(ARMS, pathname)).catch(() => {})];
    response.writeHead(body ? 200 : 404, { "content-type": type, ...ISOLATED }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

/** `openArm(files)` is that of arm-passes.js, in a page of its own. */
export async function openBrowser() {
  const browser = await launchChromium();
  const server = await serve();
  const home = `http://127.0.0.1:${server.address().port}/`;
  const urlOf = (file) => home + relative(ARMS, file);
  return {
    version: browser.version(),
    async openArm({ urdf, srdf, requests }) {
      const page = await browser.newPage();
      await page.goto(home);
      const files = { urdf: urlOf(urdf), srdf: urlOf(srdf), requests: requests.map(urlOf) };
      await page.evaluate((given) => globalThis.load(given), files);
      return {
        async pass(seed) {
          const text = await page.evaluate((given) => JSON.stringify(globalThis.arm.pass(given)), seed);
          return JSON.parse(text).map((result, i) => ({ ...result, id: requests[i] }));
        },
        close: () => page.close(),
      };
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
