import { gzipSync } from "node:zlib";
import { launchChromium } from "../test/support/chromium.js";
import { startView } from "../test/support/view.js";
import { filesOf, PANDA } from "./arm-files.js";
import { median, percentile, printTable } from "./figures.js";
import { chosen, example } from "./support.js";

const SETTLED = '.status[aria-busy="false"]';
/** Of each scene. The hand goes round a circle of this many pixels. */
const [MOVES, RADIUS] = [20, 20];

export async function benchPlayground(cases) {
  const wanted = chosen(cases, ["size", "drag"]);
  const browser = await launchChromium();
  try {
    if (wanted.includes("size")) await benchSize(browser);
    if (wanted.includes("drag")) await benchDrag(browser);
  } finally {
    await browser.close();
  }
}

/** Runs `work` with a page, and the address of `cfree view`. */
async function viewing(browser, words, work) {
  const { url, stop } = await startView(words);
  const page = await browser.newPage({ viewport: { width: 900, height: 600 }, reducedMotion: "reduce" });
  try {
    return await work(page, url);
  } finally {
    await page.close();
    stop();
  }
}

async function benchSize(browser) {
  const rows = [];
  for (const [view, words] of [
    ["the first view (target: under 500 kB)", []],
    ["a first view in 3D", [example("shelf")]],
  ])
    rows.push({ view, "gzipped kB": await viewing(browser, words, weigh) });
  printTable("What the page loads", rows);
}

/** All that the page and its worker fetch until the first path shows. A file that both fetch counts once. */
async function weigh(page, url) {
  const addresses = new Set();
  page.context().on("request", (request) => addresses.add(request.url()));
  await page.goto(url);
  await page.locator(`${SETTLED}[data-status="solved"]`).waitFor();
  await page.locator(".canvas canvas").first().waitFor();
  let bytes = 0;
  for (const address of addresses) bytes += gzipSync(await (await fetch(address)).arrayBuffer()).length;
  return bytes / 1000;
}

async function benchDrag(browser) {
  const { urdf, srdf, requests } = filesOf(PANDA);
  const scenes = [];
  for (const request of requests.filter((file) => file.endsWith("request0001.yaml"))) {
    const moves = await viewing(browser, ["--robot", urdf, "--srdf", srdf, "--request", request], drag);
    scenes.push([request.split(/[\\/]/).at(-2), moves]);
  }
  const rows = [...scenes, ["all", scenes.flatMap(([, moves]) => moves)]].map(([scene, moves]) => {
    const times = moves.flatMap(({ status, ms }) => (status === "solved" ? [ms] : []));
    const blocked = moves.filter(({ status }) => status === "invalid-goal").length;
    return {
      scene,
      moves: moves.length,
      "in collision": blocked,
      solved: times.length,
      "median ms": median(times),
      "95% ms": percentile(times, 0.95),
    };
  });
  printTable("Dragging the Panda's hand, from the pointer's event to the new path (target: median under 16 ms)", rows);
}

/** Each move waits for its path and its frame, since WebGL in software would otherwise take the planner's core. */
async function drag(page, url) {
  await page.goto(url);
  await page.locator(SETTLED).waitFor({ timeout: 90_000 });
  // In software, a frame of the visual meshes takes about a second. What is drawn changes nothing that is planned.
  await page.getByRole("button", { name: "Collision shapes" }).dispatchEvent("click");
  await page.evaluate(() => {
    const moves = [];
    let movedAt;
    addEventListener("pointermove", () => (movedAt = performance.now()), { capture: true });
    new PerformanceObserver((list) => {
      for (const { startTime, duration, detail } of list.getEntriesByName("plan"))
        if (detail.dragging) moves.push({ status: detail.status, ms: startTime + duration - movedAt });
    }).observe({ type: "measure" });
    globalThis.moves = moves;
  });
  const box = await page.locator('.handle[data-end="goal"]:visible').boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  for (let move = 1; move <= MOVES; move++) {
    const angle = (2 * Math.PI * move) / MOVES;
    await page.mouse.move(x + RADIUS * (Math.cos(angle) - 1), y - RADIUS * Math.sin(angle));
    await page.locator(SETTLED).waitFor({ timeout: 90_000 });
    await page.evaluate(async () => {
      await new Promise(requestAnimationFrame);
      document.querySelector("canvas").getContext("webgl2").readPixels(0, 0, 1, 1, 0x1908, 0x1401, new Uint8Array(4));
    });
  }
  await page.mouse.up();
  return page.evaluate(() => globalThis.moves);
}
