import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { CHROMIUM, HOW_TO_GET_CHROMIUM, launchChromium } from "./chromium.js";
import { ROOT } from "./command.ts";

const SITE = join(ROOT, "dist/playground");
/** The site must work from any folder of a host. */
const FOLDER = "/some/sub-path/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/**
 * A suite that needs Chromium. Without it, the suite says how to get it, and in CI it fails.
 * It is given `open(address, options)`, which gives a page. An address such as "#shelf" is of the built playground, on a
 * plain file server. A test fails if its page logs an error, or asks another host for anything.
 */
export function describeInBrowser(name, suite) {
  if (!CHROMIUM)
    return test(name, ({ skip }) => {
      if (process.env.CI) throw new Error(`CI must run the browser tests. ${HOW_TO_GET_CHROMIUM}`);
      process.stderr.write(`Skipped "${name}". ${HOW_TO_GET_CHROMIUM}\n`);
      skip();
    });
  return describe(name, () => {
    const server = createServer(serveSite);
    let browser: Browser;
    beforeAll(async () => {
      [browser] = await Promise.all([launchChromium(), once(server.listen(0, "127.0.0.1"), "listening")]);
    });
    afterAll(async () => {
      await browser?.close();
      server.close();
    });
    suite((address, options) =>
      openPage(browser, new URL(address, `http://127.0.0.1:${server.address().port}${FOLDER}`), options),
    );
  });
}

/** Waits until the playground has no query running, and gives the status that it shows. */
export function settled(page) {
  return page.locator('.status[aria-busy="false"]').getAttribute("data-status");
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
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url.href);
  return page;
}

function serveSite({ url }, response) {
  const file = join(SITE, url.slice(FOLDER.length) || "index.html");
  if (!url.startsWith(FOLDER) || !existsSync(file)) return response.writeHead(404).end();
  return response
    .writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/json" })
    .end(readFileSync(file));
}
