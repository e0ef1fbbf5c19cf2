import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { CHROMIUM, HOW_TO_GET_CHROMIUM, launchChromium } from "./chromium.js";
import { ROOT } from "./command.ts";
import { filesIn, serve } from "./site.js";
import { skipAloud } from "./skip.ts";

const readSite = filesIn(join(ROOT, "dist/playground"));
/** The site must work from any folder of a host. */
const FOLDER = "some/sub-path/";

/**
 * A suite that needs Chromium. Without it, the suite says how to get it, and in CI it fails.
 * It is given `open(address, options)`, which gives a page. An address such as "#shelf" is of the built playground, on a
 * plain file server. It is also given `share(options)`, which gives each test the same page of the playground, since most of
 * a page's cost is warming its code. A test fails if its page logs an error, or asks another host for anything.
 */
export function describeInBrowser(name, suite) {
  if (!CHROMIUM && !process.env.CI) return skipAloud(name, HOW_TO_GET_CHROMIUM);
  return describe(name, () => {
    let browser: Browser;
    let site: Awaited<ReturnType<typeof serve>>;
    beforeAll(async () => {
      browser = await launchChromium();
      site = await serve((path) => (path.startsWith(FOLDER) ? readSite(path.slice(FOLDER.length)) : undefined));
    });
    afterAll(async () => {
      await browser?.close();
      site?.close();
    });
    const visit = (address, options) => openPage(browser, new URL(address, site.url + FOLDER), options);
    let shared: ReturnType<typeof visit> | undefined;
    const open = async (address, options) => checked(await visit(address, options), () => true);
    const share = async (options) => {
      // No example has this name, so the page begins with no problem.
      if (!shared || (await shared).page.isClosed()) shared = visit("#none", options);
      return checked(await shared, (state) => state === "fail");
    };
    suite(open, share);
  });
}

/** Waits until the playground has no query running, and gives the status that it shows. */
export function settled(page) {
  return page.locator('.status[aria-busy="false"]').getAttribute("data-status");
}

/** Shows an example of the gallery in a page that is open, and gives its status. */
export async function showExample(page, name) {
  await page.evaluate((hash) => location.assign(hash), `#${name}`);
  await page.locator(`main[data-problem="${name}"]`).waitFor();
  return settled(page);
}

/** Waits until what has changed is drawn. A canvas is fitted late in a frame, so it takes two. */
export function drawn(page) {
  return page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
}

async function openPage(browser, url, options) {
  const page = await browser.newPage({ viewport: { width: 1000, height: 640 }, reducedMotion: "reduce", ...options });
  const faults = [];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("request", (request) => {
    const { protocol, host } = new URL(request.url());
    if (protocol.startsWith("http") && host !== url.host) faults.push(`asked for ${request.url()}`);
  });
  await page.goto(url.href);
  return { page, faults };
}

/** `closes` tells from how the test went whether the page ends with it. */
function checked({ page, faults }, closes) {
  onTestFinished(async ({ task }) => {
    if (closes(task.result.state)) await page.close();
    expect(faults.splice(0)).toEqual([]);
  });
  return page;
}
