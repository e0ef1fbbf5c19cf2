import { describe, expect, test } from "vitest";
import { createReactiveField } from "../../../src/api/control.ts";
import { crate, drum } from "./drive.js";
import { driveAmong, RADIUS, scanOf } from "./scenes.ts";

const goal = [9, 5];

describe.each(["unicycle", "holonomic"])("a %s robot", (drive) => {
  const controller = (options) => createReactiveField({ radius: RADIUS, drive, ...options });

  test("passes drums on its way to a goal beside a wall, within its limits", () => {
    const things = [drum(3, 5.2, 0.5), drum(6, 4.4, 0.6), crate(9.45, 5, 0.1, 2)];
    const { status, pose, leastGap, commands } = driveAmong(controller(), things, { goal }, { heading: 3 });
    expect(status).toBe("arrived");
    expect(Math.hypot(pose[0] - 9, pose[1] - 5)).toBeLessThanOrEqual(0.1);
    expect(leastGap).toBeGreaterThan(0.05);
    for (const { speed, lateralSpeed, turnRate } of commands) {
      expect(Math.max(Math.hypot(speed, lateralSpeed) / 0.5, Math.abs(turnRate) / 1.5)).toBeLessThan(1 + 1e-9);
      expect(drive === "unicycle" ? lateralSpeed : turnRate).toBe(0);
    }
  });

  test("is stuck before a wall, noise or not, and goes on when the wall is gone", () => {
    for (const noise of [0, 0.02]) {
      const same = controller();
      const run = driveAmong(same, [crate(5, 5, 0.1, 3)], { goal }, { scanner: { noise } });
      expect(run.status).toBe("stuck");
      expect(run.pose[0]).toBeCloseTo(4.9 - 0.3 - 0.6 / 3, 1);
      expect(driveAmong(same, [], { goal }, { start: run.pose }).status).toBe("arrived");
    }
  });

  test("touches nothing, even with no repulsion and long steps", () => {
    const reckless = controller({ repulsionGain: 0, maxSpeed: 3, period: 0.5, margin: 0.2 });
    const { status, poses } = driveAmong(reckless, [crate(5, 5, 0.01, 3)], { goal }, { period: 0.5 });
    expect(Math.max(...poses.map(([x]) => x))).toBeLessThan(4.99 - RADIUS);
    expect(status).toBe("stuck");
  });

  test("stands still without a reading", () => {
    const command = controller().step({ pose: [0, 0, 0], scan: scanOf([Number.NaN, null, 0]), goal });
    expect(command).toMatchObject({ speed: 0, lateralSpeed: 0, turnRate: 0 });
  });
});
