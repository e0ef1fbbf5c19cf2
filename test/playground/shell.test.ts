import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { checkPath, loadProblem } from "../../src/node/index.ts";
import { describeInBrowser, settled, showExample } from "../support/browser.ts";
import { ROOT } from "../support/command.ts";

/** WebGL in software pays for each pixel. */
const SMALL = { viewport: { width: 900, height: 560 } };
const MARKUP = "<img src=x onerror=alert(1)>";

const cube = `v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nv -1 -1 8\nv 1 -1 8\nv 1 1 8\nv -1 1 8
f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n`;
const geometry = '<geometry><mesh filename="package://crane/meshes/beam.obj" scale="0.03 0.03 0.03"/></geometry>';
const link = (name) => `<link name="${name}"><visual>${geometry}</visual><collision>${geometry}</collision></link>`;
const joint = (name, parent, child, axis) => `<joint name="${name}" type="revolute">
  <parent link="${parent}"/><child link="${child}"/><origin xyz="0 0 0.3"/><axis xyz="${axis}"/>
  <limit lower="-2" upper="2" velocity="1" effort="1"/></joint>`;
const CRANE = `<robot name="crane">${["foot", "mast", "jib"].map(link).join("")}
  ${joint("slew", "foot", "mast", "0 0 1")}${joint(MARKUP.replace("<", "&lt;"), "mast", "jib", "0 1 0")}</robot>`;

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((named) => {
    const transfer = new DataTransfer();
    for (const [name, content] of named) transfer.items.add(new File([content], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

async function saved(page, name) {
  await page.getByRole("button", { name: "Save", exact: true }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  return text(await download.createReadStream());
}

describeInBrowser("the playground", (open, share) => {
  test("a dragged goal gets a new path, which holds for the problem as it is saved", async () => {
    const page = await share(SMALL);
    expect(await showExample(page, "shelf")).toBe("solved");
    const ball = page.locator('.handle[data-end="goal"]');
    await ball.waitFor();
    const { x, y, width, height } = await ball.boundingBox();
    const figures = await page.locator(".figures").innerText();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x - 50, y - 20);
    // The path comes before the ball is let go.
    await expect.poll(() => page.locator(".figures").innerText(), { timeout: 30_000 }).not.toBe(figures);
    await page.mouse.up();
    expect(await settled(page)).toBe("solved");
    await expect.poll(async () => Math.abs((await ball.boundingBox()).x + width / 2 - (x - 50))).toBeLessThan(3);

    const robot = ["heron/heron.urdf", "heron/heron.srdf"].map((file) => [
      file,
      readFileSync(join(ROOT, "examples", file)),
    ]);
    const files = { ...Object.fromEntries(robot), "shelf.yaml": await saved(page, "shelf.yaml") };
    const result = JSON.parse(await saved(page, "shelf-result.json"));
    expect(checkPath(await loadProblem("shelf.yaml", { files }), result)).toMatchObject({ valid: true });
    expect(checkPath(await loadProblem(join(ROOT, "examples/shelf.yaml")), result)).toMatchObject({ valid: false });

    // Bent right down, the arm is in the shelves.
    await page.getByRole("button", { name: "Undo" }).click();
    await page.getByRole("slider", { name: "lift" }).fill("150");
    expect(await settled(page)).toBe("invalid-goal");
    await page
      .getByRole("list", { name: "Contacts" })
      .getByText(/^\w+ touches \w+_board$/)
      .first()
      .waitFor();
  });

  test("a dropped URDF asks for its mesh and then plans, and its names stay text", async () => {
    const page = await share(SMALL);
    await drop(page, { "crane.urdf": CRANE });
    await page
      .getByRole("alert")
      .filter({ hasText: /crane\.urdf:1.*beam\.obj" not found/ })
      .waitFor();
    await drop(page, { "beam.obj": cube });
    await page.getByRole("heading", { name: "crane" }).waitFor();
    expect(await settled(page)).toBe("solved");
    expect(await page.locator(".slider > :first-child").allTextContents()).toEqual(["slew", MARKUP]);
    expect(await page.locator(".speeds polyline").count()).toBe(2);
    expect(await page.locator("main img").count()).toBe(0);
  });

  test("a long run shows its progress, and stops with the best path so far", async () => {
    const page = await share(SMALL);
    expect(await showExample(page, "bug-trap")).toBe("solved");
    await page.getByText("Options").click();
    await page.getByRole("spinbutton", { name: "timeout" }).fill("3600");
    await page.keyboard.press("Enter");
    await page.getByRole("combobox", { name: "Planner" }).selectOption("rrt-star");
    await page.getByText("It has a path").waitFor();
    await page.getByRole("button", { name: "Stop" }).click();
    expect(await settled(page)).toBe("solved");
  });

  test("a task plays step by step, and fits a phone in the dark", async () => {
    const page = await open("#packed-frame", { viewport: { width: 360, height: 640 }, colorScheme: "dark" });
    expect(await settled(page)).toBe("solved");
    await page.getByRole("button", { name: "Remove fork and tongue" }).press("Enter");
    await page.locator(".scene-caption", { hasText: "Remove fork and tongue" }).waitFor();
    expect(await page.locator("html").getAttribute("data-theme")).toBe("dark");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
