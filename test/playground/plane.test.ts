import { expect, test } from "vitest";
import { loadProblem, plan } from "../../src/node/index.ts";
import { describeInBrowser, drawn, settled, showExample } from "../support/browser.ts";

const MARKUP = "<img src=x onerror=console.error(1)>";
const ROOM = `version: 1
robot: { type: point }
world:
  bounds: { min: [0, 0], max: [10, 10] }
  obstacles: [{ name: "${MARKUP}", polygon: [[4, -1], [6, -1], [6, 8], [4, 8]] }]
start: [1, 5]
goal: [9, 5]
`;
const CELLS = {
  "cells.yaml": "version: 1\nrobot: { type: point }\nworld: { map: open.map }\nstart: [0, 1]\ngoal: [6, 1]\n",
  "open.map": `type octile\nheight 3\nwidth 7\nmap\n${".......\n".repeat(3)}`,
};

const button = (page, name) => page.getByRole("button", { name, exact: true });

async function centreOf(page, grip) {
  await drawn(page);
  const { x, y, width, height } = await button(page, grip).boundingBox();
  return [x + width / 2, y + height / 2];
}

/** The length on show, or the status if there is no path. */
async function outcome(page) {
  const status = await settled(page);
  return status === "solved" ? Number(/Length\s*([\d.]+)/.exec(await page.locator(".figures").innerText())[1]) : status;
}

/** The pixel of each place of the plane, from where the two ends are shown. Both have the same y. */
async function pixelsBy(page, start, goal, ySign = -1) {
  const [[x0, y0], [x1]] = [await centreOf(page, "Start"), await centreOf(page, "Goal")];
  const scale = (x1 - x0) / (goal[0] - start[0]);
  return (x, y) => [x0 + scale * (x - start[0]), y0 + ySign * scale * (y - start[1])];
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 2 });
  await page.mouse.up();
}

/** Whether the workspace has the path's colour, a strong blue, at a pixel of the page. */
async function hasPathAt(page, pixel) {
  await drawn(page);
  const [red, , blue] = await page
    .locator(".pane canvas")
    .first()
    .evaluate((canvas, [x, y]) => {
      const { left, top } = canvas.getBoundingClientRect();
      return [...canvas.getContext("2d").getImageData(x - left, y - top, 1, 1).data];
    }, pixel);
  return blue - red > 120;
}

describeInBrowser("the view of the plane", (open, share) => {
  async function openFiles(name, files) {
    const page = await share();
    await button(page, "Open").click();
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByText("Choose files").click()]);
    await chooser.setFiles(
      Object.entries(files).map(([file, text]) => ({ name: file, mimeType: "text/plain", buffer: Buffer.from(text) })),
    );
    await page.locator(`main[data-problem="${name}"]`).waitFor();
    await settled(page);
    return page;
  }

  test("the path follows a goal and polygons that are dragged, drawn and erased", async () => {
    const page = await openFiles("ma pièce", { "ma pièce.YAML": Buffer.from(`\ufeff${ROOM}`, "utf16le") });
    const at = await pixelsBy(page, [1, 5], [9, 5]);
    expect(await outcome(page)).toBeCloseTo(2 * Math.hypot(3, 3) + 2, 1);
    expect([await hasPathAt(page, at(7.5, 6.5)), await hasPathAt(page, at(6.5, 8.5))]).toEqual([true, false]);

    await drag(page, at(9, 5), at(9, 9));
    expect(await outcome(page)).toBeCloseTo(Math.hypot(3, 3) + Math.hypot(5, 1), 1);
    expect([await hasPathAt(page, at(7.5, 6.5)), await hasPathAt(page, at(6.5, 8.5))]).toEqual([false, true]);

    await drag(page, at(9, 9), at(5, 4));
    expect(await outcome(page)).toBe("invalid-goal");
    expect(await page.locator(".verdict").innerText()).toContain(MARKUP);
    await button(page, "Undo").click();

    await drag(page, at(5, 6), at(5, 2));
    expect(await outcome(page)).toBeCloseTo(Math.hypot(8, 4), 1);

    await button(page, "Draw").click();
    const corners = [at(4.5, 3), at(5.5, 3), at(5, 10.3)];
    for (const corner of [...corners, corners[0]]) await page.mouse.click(...corner);
    expect(await outcome(page)).toBe("no-path");
    await button(page, "Erase").click();
    await page.mouse.click(...at(5, 6));
    expect(await outcome(page)).toBeCloseTo(Math.hypot(8, 4), 1);
  });

  test("cells are painted and freed, by the mouse and by the keys alone", async () => {
    const page = await openFiles("cells", CELLS);
    const at = await pixelsBy(page, [0, 1], [6, 1], 1);
    expect(await outcome(page)).toBe(6);
    await button(page, "Paint").click();
    await drag(page, at(3, 0), at(3, 2));
    expect(await outcome(page)).toBe("no-path");

    // The crosshair begins in the middle, on the new wall.
    await button(page, "Erase").press("Enter");
    for (const key of ["Space", "Space"]) await page.getByRole("application", { name: "Workspace" }).press(key);
    expect(await outcome(page)).toBe(6);
    await button(page, "Goal").press("ArrowLeft");
    expect(await outcome(page)).toBe(5);
  });

  test("a planner is stepped forward, back, and to its end", async () => {
    const problem = await loadProblem("room.yaml", { files: { "room.yaml": ROOM } });
    const edgesAfter = (maxIterations) => plan(problem, { planner: "rrt", maxIterations, trace: true }).trace.edges;
    const page = await openFiles("room", { "room.yaml": ROOM });
    await page.getByRole("combobox", { name: "Planner" }).selectOption("rrt");
    await button(page, "Steps").click();
    const reads = (words) => page.locator(".watch output", { hasText: words }).waitFor();
    for (let step = 0; step < 6; step++) await button(page, "Step").dispatchEvent("click");
    await reads(`Iteration 6 · ${edgesAfter(6).length} edges`);
    await button(page, "Back").click();
    await reads(`Iteration 5 · ${edgesAfter(5).length} edges`);
    await button(page, "Run").click();
    const { stats, length } = plan(problem, { planner: "rrt" });
    await reads(new RegExp(`^Iteration ${stats.iterations} .* length ${Number(length.toPrecision(3))} · solved$`));
  });

  test("a goal that is dragged in the configuration space moves the arm", async () => {
    const page = await share();
    await showExample(page, "two-link-arm");
    const tipOf = ([a, b]) => [Math.cos(a) + 0.8 * Math.cos(a + b), Math.sin(a) + 0.8 * Math.sin(a + b)];
    const [start, goal, wanted] = [
      [0.35, 0.3],
      [2.5, -0.3],
      [-0.2, 0.6],
    ];
    const pixelsFrom = ([p, q], [a, b]) => {
      const scale = (q[0] - p[0]) / (b[0] - a[0]);
      return ([x, y]) => [p[0] + scale * (x - a[0]), p[1] - scale * (y - a[1])];
    };
    const ends = async (where) => [await centreOf(page, `Start${where}`), await centreOf(page, `Goal${where}`)];
    const inWorkspace = pixelsFrom(await ends(""), [start, goal].map(tipOf));
    const inCSpace = pixelsFrom(await ends(" in the configuration space"), [start, goal]);
    await drag(page, inCSpace(goal), inCSpace(wanted));
    const [shown, expected] = [await centreOf(page, "Goal"), inWorkspace(tipOf(wanted))];
    expect(Math.hypot(shown[0] - expected[0], shown[1] - expected[1])).toBeLessThan(4);
    expect(await outcome(page)).toBeCloseTo(Math.hypot(0.55, 0.3), 1);
  });

  test("planners are compared over several seeds, at the width of a phone", async () => {
    const page = await open("#two-link-arm", { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
    await settled(page);
    await button(page, "Compare planners…").click();
    await button(page, "rrt").click();
    await page.getByLabel("Seeds").fill("3");
    await page.getByLabel("Seconds for each").fill("30");
    await button(page, "Run").click();
    await page.getByText("Done after 6 runs.").waitFor();
    const problem = await loadProblem("examples/two-link-arm.yaml");
    for (const planner of ["rrt-connect", "prm"]) {
      const lengths = [1, 2, 3].map((seed) => plan(problem, { planner, seed }).length).sort((a, b) => a - b);
      const cells = await page.getByRole("row", { name: planner }).getByRole("cell").allInnerTexts();
      expect(cells[0]).toBe("3 of 3");
      expect(Number(cells[3])).toBeCloseTo(lengths[1], 2);
    }
    expect(await page.locator(".plots svg").count()).toBe(3);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
