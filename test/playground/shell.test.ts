import { expect, test } from "vitest";
import { describeInBrowser, settled } from "../support/browser.ts";

describeInBrowser("the playground's shell", (open) => {
  test("a long run shows its progress, and stops with the best path so far", async () => {
    const page = await open("#bug-trap");
    expect(await settled(page)).toBe("solved");
    await page.getByRole("combobox", { name: "Planner" }).selectOption("rrt-star");
    await page.getByText("It has a path").waitFor();
    await page.getByRole("button", { name: "Stop" }).click();
    expect(await settled(page)).toBe("solved");
    const [, time, unit] = /Time\s*([\d.]+) (m?s)/.exec(await page.locator(".figures").innerText());
    expect(unit === "s" ? Number(time) : time / 1000).toBeLessThan(9);
  });
});
