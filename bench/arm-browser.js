// Serves the arms and a bundle of the library on loopback, and times them in headless Chromium.
import { join, relative } from "node:path";
import { launchChromium } from "../test/support/chromium.js";
import { pageOf, serve } from "../test/support/site.js";
import { ARMS } from "./arm-files.js";
import { ROOT } from "./support.js";

/** A page that is not isolated has a clock that ticks in tenths of a millisecond. */
const ISOLATED = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };

/** `openArm(files)` is that of arm-passes.js, in a page of its own. */
export async function openBrowser() {
  const browser = await launchChromium();
  const site = await serve(await pageOf(join(ROOT, "bench/arm-page.js"), ARMS), ISOLATED);
  const urlOf = (file) => site.url + relative(ARMS, file);
  return {
    version: browser.version(),
    async openArm({ urdf, srdf, requests }) {
      const page = await browser.newPage();
      await page.goto(site.url);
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
      site.close();
    },
  };
}
