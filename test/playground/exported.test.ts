import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { describeInBrowser, drawn } from "../support/browser.ts";
import { folderWith, MAIN, node } from "../support/command.ts";

const MARKUP = "</script><img src=x onerror=console.error(1)>";
const FILE = "<b>room&amp;.yaml";
const room = (goal) => `version: 1
robot: { type: disc, radius: 0.5 }
world:
  bounds: { min: [0, 0], max: [10, 10] }
  obstacles: [{ name: "${MARKUP}", polygon: [[4, -1], [6, -1], [6, 8], [4, 8]] }]
start: [1, 5]
goal: ${goal}
`;
const folder = folderWith({ [FILE]: room("[9, 5]"), "blocked.yaml": room("[5, 5]") });

/** The middle of what the moving robot covers, as shares of the pane's width and height. */
const robotIn = (page) =>
  page
    .locator(".pane canvas")
    .last()
    .evaluate((canvas) => {
      const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      let [x, y, count] = [0, 0, 0];
      for (let i = 0; i < width * height; i++)
        if (data[4 * i + 3] > 0) [x, y, count] = [x + (i % width), y + i / width, count + 1];
      return [x / count / width, y / count / height];
    });

describeInBrowser("files that the command exports", (open) => {
  async function exported(name, ...args) {
    const out = join(folder, name);
    const run = await node([MAIN, ...args, "--out", out]);
    const page = await open(pathToFileURL(out).href, { offline: true, viewport: { width: 640, height: 480 } });
    return { ...run, page, text: readFileSync(out, "utf8") };
  }

  test("a result in the plane is replayed", async () => {
    const { status, page } = await exported("room.html", "plan", join(folder, FILE));
    expect(status).toBe(0);
    expect(await page.locator("h1").innerText()).toBe(FILE);
    const places = [];
    for (const time of ["1", "500", "1000"]) {
      await page.getByRole("slider", { name: "Time" }).fill(time);
      await drawn(page);
      places.push(await robotIn(page));
    }
    // The room is symmetric, and the way leads over the wall.
    const [start, middle, goal] = places;
    expect(start[0]).toBeLessThan(0.4);
    expect(middle[0]).toBeCloseTo(0.5, 1);
    expect(goal[0]).toBeCloseTo(1 - start[0], 1);
    expect(goal[1]).toBeCloseTo(start[1], 1);
    expect(middle[1]).toBeLessThan(start[1] - 0.15);
  });

  test("a failure gives its reason, as text, and has nothing to play", async () => {
    const { status, page } = await exported("blocked.html", "plan", join(folder, "blocked.yaml"));
    expect(status).toBe(1);
    await page.locator(".hint").waitFor();
    expect(await page.locator("header").innerText()).toContain(MARKUP);
    expect(await page.locator("img, .player").count()).toBe(0);
  });

  test("an arm is replayed in 3D", async () => {
    const { status, page, text } = await exported("shelf.html", "plan", "examples/shelf.yaml");
    expect(status).toBe(0);
    expect(text.length).toBeLessThan(1e6);
    const pictureAt = async (time) => {
      await page.getByRole("slider", { name: "Time" }).fill(time);
      await drawn(page);
      return (await page.screenshot({ clip: { x: 120, y: 140, width: 400, height: 220 } })).toString("base64");
    };
    const [early, late, again] = [await pictureAt("100"), await pictureAt("900"), await pictureAt("100")];
    expect([late === early, again === early]).toEqual([false, true]);
  });

  test("a batch's report has a row, a curve and two spreads for each planner", async () => {
    const flags = ["--planner", "rrt-connect,prm", "--runs", "4"];
    const { status, page } = await exported("report.html", "batch", join(folder, FILE), ...flags);
    expect(status).toBe(0);
    expect(await page.locator("main").innerText()).toContain(FILE);
    expect(await page.getByRole("rowheader").allInnerTexts()).toEqual(["rrt-connect", "prm"]);
    expect(await page.getByRole("cell", { name: "4 of 4" }).count()).toBe(2);
    expect(await page.getByRole("img", { name: "Success over time" }).locator(".curve").count()).toBe(2);
    expect(await page.locator(".spread circle").count()).toBe(2 * 2 * 4);
  });
});
