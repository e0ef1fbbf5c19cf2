import { describe, expect, test } from "vitest";
import { box, checkPath, halfSpace, loadProblem, plan } from "../../../src/node/index.ts";
import { bayonet } from "../../support/bayonets.js";
import { collides, replayAssembly } from "../../support/oracle-tasks.ts";
import { objForm } from "../../support/oracle-urdf.ts";
import { partsOf, shards, tiling } from "../../support/random-assemblies.js";
import { Dice } from "../../support/random-robots-dice.ts";
import { rectangle } from "../../support/toy-problems.ts";
import { BOTTLE, BUDGET, exampleData, exampleFile, INTERLOCKED, PACKED, problemFrom } from "./support.ts";

const order = ({ steps }) => steps.map(({ parts }) => parts.join(" + "));
const randomOf = (seed) => {
  const dice = new Dice(seed);
  return () => dice.between(0, 1);
};

async function solve(data, options, depth) {
  const problem = await problemFrom(data);
  const result = plan(problem, { ...BUDGET, ...options });
  expect(result).toMatchObject({ status: "solved", certified: true });
  expect(replayAssembly(data, result, 24, depth)).toBeUndefined();
  expect(checkPath(problem, result)).toMatchObject({ valid: true, length: expect.closeTo(result.length, 9) });
  return result;
}

/** By trying every subset along every row and column. Cells that fill a square can slide apart in no other way. */
function comesApart(owners, group, mostAtOnce) {
  if (group.length === 1) return true;
  const lines = [...owners, ...owners.map((_, x) => owners.map((row) => row[x]))];
  for (let mask = 1; mask < 2 ** group.length - 1; mask++) {
    const [moving, rest] = [1, 0].map((bit) => group.filter((_, i) => ((mask >> i) & 1) === bit));
    // Part 0 stays, so the other side is the one that leaves.
    if ([moving, rest].every((side) => side.includes(0) || side.length > mostAtOnce)) continue;
    const isClear = (line) =>
      !line.some((owner, i) => moving.includes(owner) && line.slice(i).some((ahead) => rest.includes(ahead)));
    if (lines.slice(0, owners.length).every(isClear) || lines.slice(owners.length).every(isClear))
      return comesApart(owners, moving, mostAtOnce) && comesApart(owners, rest, mostAtOnce);
  }
  return false;
}

describe("blocking-graph", () => {
  test("agrees with brute force on random tilings, and its sequences replay with no overlap", async () => {
    const wanted = { single: 6, grouped: 4, locked: 8 };
    for (let seed = 1; seed <= 3000 && Math.max(...Object.values(wanted)) > 0; seed++) {
      const random = randomOf(seed);
      const owners = tiling(random, 7, 6);
      const all = [0, 1, 2, 3, 4, 5];
      const kind = comesApart(owners, all, 1) ? "single" : comesApart(owners, all, 5) ? "grouped" : "locked";
      if (wanted[kind] === 0) continue;
      wanted[kind]--;
      const data = {
        task: "assembly",
        parts: partsOf(owners, random),
        ...((kind === "grouped" || seed % 2 === 0) && { fixed: ["p0"] }),
      };
      if (kind === "locked") expect(plan(await problemFrom(data)).status, `seed ${seed}`).toBe("no-path");
      else {
        const { steps } = await solve(data, {}, 1e-7);
        expect(
          steps.some(({ parts }) => parts.length > 1),
          `seed ${seed}`,
        ).toBe(kind === "grouped");
      }
    }
    expect(wanted).toEqual({ single: 0, grouped: 0, locked: 0 });
  });

  test.each([1, 2, 3])("takes apart shards with sides at any angle (seed %i)", async (seed) => {
    expect((await solve({ task: "assembly", parts: shards(randomOf(seed), 12) }, {}, 1e-7)).steps).toHaveLength(11);
  });

  test("names an interlocked pair, and not what can be taken off it", async () => {
    const parts = [...INTERLOCKED.parts, { name: "cap", polygon: rectangle(0, 1.5, 4, 1) }];
    const result = plan(await problemFrom({ ...INTERLOCKED, parts }));
    expect(result).toMatchObject({ status: "no-path", reason: expect.stringMatching(/interlocked.*: tail, groove$/) });
    expect(order(await solve({ ...INTERLOCKED, parts, remove: ["cap"] }))).toEqual(["cap"]);
  });

  test("a part in a hole is interlocked, and so is one that needs a turn", async () => {
    const ring = { name: "ring", polygon: rectangle(0, 0, 9, 9), holes: [rectangle(0, 0, 7, 7)] };
    for (const data of [{ task: "assembly", parts: [ring, BOTTLE.parts[1]] }, BOTTLE])
      expect(plan(await problemFrom(data)).status).toBe("no-path");
  });

  test("moves a group where no single part can go", async () => {
    expect(order(await solve(PACKED, {}, 1e-7))).toContain("fork + tongue");
  });

  test("a part that is thinner than the tolerance does not slip through another", async () => {
    const foil = { name: "foil", polygon: rectangle(0, -1, 2, 1e-3) };
    expect(plan(await problemFrom({ ...BOTTLE, parts: [BOTTLE.parts[0], foil], tolerance: 0.05 })).status).toBe(
      "no-path",
    );
  });
});

test.each(["blocking-graph", "assembly"])("%s takes out only what is in the way", async (planner) => {
  const parts = [{ name: "label", polygon: rectangle(-0.5, 3, 1, 1) }, ...PACKED.parts];
  expect(order(await solve({ ...PACKED, parts, remove: "block" }, { planner }))).toEqual(["lid", "block"]);
});

describe("the bayonet", () => {
  const data = exampleData("bayonet");
  const [socketForm, plugForm] = ["socket", "plug"].map((name) => objForm(exampleFile(`bayonet/${name}.obj`)));
  const SECTOR = Math.PI / 10;
  /** Both ends of the shaft, and every face of a lug, move inward. */
  const peeled = (depth) => ({
    ...plugForm,
    points: plugForm.points.map(([x, y, z]) => {
      const [radius, sector] = [Math.hypot(x, y), Math.round(Math.atan2(y, x) / SECTOR + 20) % 10];
      const angle = Math.atan2(y, x) + (([1, -1][sector] ?? 0) * depth) / 0.02;
      const left = Math.max(0, radius - depth);
      return [left * Math.cos(angle), left * Math.sin(angle), z + (z < 0.014 ? depth : -depth)];
    }),
  });
  const [socket, plug] = [
    { name: "socket", mesh: () => socketForm },
    { name: "plug", mesh: peeled },
  ];

  test("cannot be lifted by a millimetre without a turn, wherever its play lets it slide", () => {
    const home = [0, 0, 0, 0, 0, 0, 1];
    expect(collides([plug], [socket], home, home, 1e-5)).toBe(false);
    for (const x of [-5e-4, 0, 5e-4])
      for (const y of [-5e-4, 0, 5e-4])
        expect(collides([plug], [socket], home, [x, y, 1e-3, 0, 0, 0, 1], 1e-4)).toBe(true);
  });

  test("loses its pin, turns by the length of its slot and comes out", async () => {
    const problem = await loadProblem(exampleFile("bayonet.yaml"));
    const result = plan(problem, BUDGET);
    expect(order(result)).toEqual(["pin", "plug"]);
    const turns = result.waypoints.map((row) => 2 * Math.acos(Math.min(1, Math.abs(row[6]))));
    expect(Math.max(...turns)).toBeGreaterThan(2.9 * SECTOR);
    expect(replayAssembly({ ...data, parts: [socket, plug, data.parts[2]] }, result, 6)).toBeUndefined();
    expect(checkPath(problem, result).valid).toBe(true);
  });
});

test("a plug with three lugs turns about its shaft, which is not the middle of its box", async () => {
  const problem = await problemFrom(bayonet({ pose: { position: [1, 2, 3] } }));
  const result = plan(problem, { ...BUDGET, maxIterations: 2000 });
  expect(result.waypoints[0].slice(0, 2)).toEqual([expect.closeTo(1, 9), expect.closeTo(2, 9)]);
  expect(2 * Math.asin(result.waypoints.at(-1)[5])).toBeCloseTo(Math.PI / 4, 2);
  expect(checkPath(problem, result).valid).toBe(true);
});

describe("solids in contact", () => {
  const block = (name, size, position) => ({ name, box: { size }, position });
  /** A drawer in a sleeve with no play, stopped at the back. */
  const sleeve = [
    ...[-1, 1].flatMap((side) => [
      block("case", [4, 1, 4], [0, 1.5 * side, 0]),
      block("case", [4, 4, 1], [0, 0, 1.5 * side]),
    ]),
    block("case", [1, 4, 4], [-2.5, 0, 0]),
  ];
  const drawer = (width) => ({
    task: "assembly",
    parts: [...sleeve, block("drawer", [4, width, 2], [0, 0, 0])],
    fixed: "case",
    tolerance: 0.01,
  });

  test("slide apart along their faces, at any angle", async () => {
    const angle = 0.4;
    const parts = drawer(2).parts.map(({ position: [x, y, z], ...rest }) => ({
      ...rest,
      position: [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle), z],
      rpy: [0, 0, angle],
    }));
    expect((await solve({ ...drawer(2), parts }, {}, 1e-7)).waypoints).toHaveLength(2);
  });

  test("may overlap by less than half of the tolerance", async () => {
    await solve(drawer(2 + 2 * 0.004));
    expect(plan(await problemFrom(drawer(2 + 2 * 0.006)))).toMatchObject({
      status: "invalid-start",
      reason: "drawer overlaps case by more than a tolerance of 0.01 allows",
    });
  });

  test("are held by a foil that is far thinner than the tolerance", async () => {
    const data = { ...drawer(2), parts: [...drawer(2).parts, block("case", [1e-6, 4, 4], [2.1, 0, 0])] };
    expect(plan(await problemFrom(data), { maxIterations: 600 })).toMatchObject({
      status: "timeout",
      notes: ["these parts had not come out: drawer"],
    });
  });

  test("a key turns in its keyhole about its shaft, which is not the middle of its box", async () => {
    const plate = [
      block("lock", [6, 2, 1], [0, 1.5, 0]),
      block("lock", [6, 2, 1], [0, -1.5, 0]),
      block("lock", [2, 1, 1], [-1.5, 0, 0]),
      block("lock", [1, 1, 1], [2.5, 0, 0]),
    ];
    const key = [
      { name: "key", cylinder: { radius: 0.5, length: 3 } },
      block("key", [0.6, 1.8, 0.5], [0, 0.9, -0.75]),
      block("key", [2, 2, 0.5], [0, 0, 0.75]),
    ];
    const { waypoints } = await solve({ task: "assembly", parts: [...plate, ...key], fixed: "lock" });
    expect(waypoints.length).toBeGreaterThan(2);
  });
});

describe("a result that has been tampered with", async () => {
  const problem = await problemFrom(PACKED);
  const result = plan(problem);
  const { steps, waypoints } = result;
  const first = (change) => ({ steps: steps.with(0, { ...steps[0], ...change }) });
  test.each([
    ["another order", { steps: [steps[1], steps[0], ...steps.slice(2)] }, /step 1: .*block touches lid/],
    ["a step too few", { steps: steps.slice(0, -1) }, /not free at the end: fork, tongue/],
    ["a step twice", { steps: [steps[0], ...steps] }, /step 2 separates nothing/],
    ["a fixed part", first({ parts: ["frame"] }), /moves a fixed part/],
    [
      "a pull that stops short",
      { waypoints: waypoints.with(1, waypoints[0].with(1, waypoints[0][1] + 1)) },
      /does not end clear/,
    ],
    [
      "a part that starts turned",
      { waypoints: waypoints.with(0, waypoints[0].with(2, 1)) },
      /does not begin as assembled/,
    ],
    ["a pull through the frame", { waypoints: waypoints.with(1, [50, 5, 0]) }, /lid touches/],
  ])("is refused for %s", (_, change, reason) => {
    expect(checkPath(problem, { ...result, ...change })).toEqual({
      valid: false,
      reason: expect.stringMatching(reason),
    });
  });

  test("is caught by the oracle too", () => {
    expect(replayAssembly(PACKED, { ...result, steps: steps.toReversed() })).toMatch(/collides/);
  });
});

describe("bad input", () => {
  const [bottle, bar] = BOTTLE.parts;
  test.each([
    [{ fixed: "botle" }, /task.json:\d+: fixed: unknown part "botle". Did you mean "bottle"/],
    [{ fixed: ["bottle", "bar"] }, /no part is left to move/],
    [{ remove: "bottle" }, /these parts are fixed: bottle/],
    [{ remove: [] }, /empty list/],
    [{ parts: [bottle] }, /needs two or more/],
    [{ parts: [bottle, { ...bar, name: undefined }] }, /name/],
    [{ parts: [bottle, { name: "ball", sphere: { radius: 1 } }] }, /must both be solids, or both be planar/],
    [
      {
        parts: [
          bottle,
          {
            ...bar,
            trajectory: [
              [0, 0, 0],
              [1, 1, 1],
            ],
          },
        ],
      },
      /cannot have a trajectory/,
    ],
    [{ tolerance: -1 }, /tolerance must be/],
    [{ world: {} }, /unknown key "world"/],
  ])("in a file (%#)", async (change, message) => {
    await expect(problemFrom({ ...BOTTLE, ...change })).rejects.toThrow(message);
  });

  test("in the library", () => {
    const parts = ["a", "b"].map((name, x) => box({ name, size: [1, 1, 1], position: [x, 0, 0] }));
    expect(() => plan({ task: "assembly", parts }, { planner: "blocking-graph" })).toThrow(
      /takes polygons, and "a" is none/,
    );
    expect(() => plan({ task: "assembly", parts: [...parts, halfSpace({ name: "floor" })] })).toThrow(
      /not a half-space/,
    );
    expect(() => plan({ task: "assembly" })).toThrow(/parts must be a list/);
  });
});
