import { readdirSync, readFileSync } from "node:fs";
import { decode, encode } from "fast-png";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { checkPath, loadGrid, loadMap, loadProblem, plan } from "../../../src/node/index.ts";
import { cellsOf } from "../../support/oracle-grid.ts";
import { DATA, describeWithData } from "../../support/shared-data.ts";

const SIGNS = { free: ".", occupied: "#", unknown: "?" };
const drawingOf = (grid) =>
  Array.from({ length: grid.height }, (_, y) =>
    Array.from({ length: grid.width }, (_, x) => SIGNS[grid.stateOf([x, y])]).join(""),
  );
const bytes = (...parts) => Uint8Array.from(Buffer.concat(parts.map((part) => Buffer.from(part))));
const read = (content, name = "m", options = {}) => loadGrid(name, { files: { [name]: content }, ...options });
const words = (...numbers) => new Uint8Array(Int32Array.from(numbers).buffer);

const GREYS = [0, 255, 128, 254, 255, 0];
const png = (image) => encode({ width: 3, height: 2, channels: 1, ...image });

function bmp({ bits, height = 2, packing = 0, extra = [], pixels }) {
  const start = 54 + extra.length;
  return bytes(
    "BM",
    words(start + pixels.length, 0, start, 40, 3, height, 1 + (bits << 16), packing, 0, 0, 0, 0, 0),
    extra,
    pixels,
  );
}
const PALETTE = [0, 128, 255].flatMap((grey) => [grey, grey, grey, 0]);
const thrice = (greys) => greys.flatMap((grey) => [grey, grey, grey]);

describe("images", () => {
  test.each([
    ["PGM as text", "P2\n# a comment\n3 2 # another\n255\n0 255 128\r\n254 255 0"],
    ["PGM as text, with a byte-order mark", "\ufeffP2 3 2 4 0 4 2 4 4 0\n"],
    ["PGM", bytes("P5\n3 2\n255\n", GREYS)],
    ["PGM with a Windows header", bytes("P5\r\n3 2\r\n255\r\n", GREYS)],
    [
      "PGM of 16 bits",
      bytes(
        "P5 3 2 65535 ",
        GREYS.flatMap((grey) => [grey, 7]),
      ),
    ],
    ["PPM", bytes("P6 3 2 255 ", thrice(GREYS))],
    ["PNG", png({ data: Uint8Array.from(GREYS) })],
    ["PNG of 16 bits", png({ depth: 16, data: Uint16Array.from(GREYS, (grey) => 257 * grey) })],
    ["PNG of 2 bits", png({ depth: 2, data: Uint8Array.of(0b00111000, 0b11110000) })],
    [
      "PNG in colour",
      png({ channels: 3, data: Uint8Array.of(0, 0, 200, 255, 255, 0, 0, 200, 0, ...thrice([254, 255, 0])) }),
    ],
    [
      "PNG with a clear pixel",
      png({ channels: 2, data: Uint8Array.of(0, 255, 255, 255, 255, 254, 255, 255, 255, 255, 0, 255) }),
    ],
    [
      "PNG with a palette",
      png({ data: Uint8Array.of(1, 0, 2, 0, 0, 1), palette: [thrice([255]), thrice([0]), thrice([128])] }),
    ],
    ["BMP", bmp({ bits: 24, pixels: [...thrice([254, 255, 0]), 0, 0, 0, ...thrice([0, 255, 128]), 0, 0, 0] })],
    ["BMP from the top", bmp({ bits: 32, height: -2, pixels: GREYS.flatMap((grey) => [grey, grey, grey, 0]) })],
    ["BMP of 4 bits", bmp({ bits: 4, extra: PALETTE, pixels: [0x22, 0, 0, 0, 0x02, 0x10, 0, 0] })],
    ["BMP in runs", bmp({ bits: 8, packing: 1, extra: PALETTE, pixels: [2, 2, 1, 0, 0, 0, 0, 3, 0, 2, 1, 0, 0, 1] })],
    [
      "BMP with masks",
      bmp({
        bits: 16,
        packing: 3,
        extra: words(0xf800, 0x7e0, 0x1f),
        pixels: [255, 255, 255, 255, 0, 0, 0, 0, 0, 0, 255, 255, 0x10, 0x84, 0, 0],
      }),
    ],
  ])("%s", async (_, content) => {
    expect(drawingOf(await read(content))).toEqual(["#.?", "..#"]);
  });

  test("in a PBM, 1 is black", async () => {
    for (const content of ["P1 3 2 100001", bytes("P4 3 2\n", [0x80, 0x20])])
      expect(drawingOf(await read(content))).toEqual(["#..", "..#"]);
  });

  test("with a resolution, y points up", async () => {
    const grid = await read(bytes("P5 3 2 255 ", GREYS), "m.pgm", {
      resolution: 0.5,
      origin: [10, 20],
      unknown: "free",
    });
    expect(drawingOf(grid)).toEqual(["..#", "#.?"]);
    expect([grid.centreOf([0, 1]), grid.costOf([2, 1])]).toEqual([[10.25, 20.75], 1]);
  });

  test.each([
    [bytes("P5 3 2 255 ", [1, 2]), "m: the image is cut short: 3 x 2 needs 6 bytes of pixels, and it has 2"],
    ["P2 3 2 255 0 0 0 0 0", "m: the image is cut short: a pixel is missing"],
    ["P2 1 1 255 0 0", "m: there are more pixels than the 1 x 1 of the header"],
    ["P2\n1 1\n255\nx", "m: a pixel on line 4 is not a whole number"],
    ["P5 99999 99999 255 ", "too many cells"],
    [png({ data: Uint8Array.from(GREYS) }).subarray(0, 50), "m: the PNG is damaged or cut short"],
    [bmp({ bits: 24, pixels: [0, 0, 0] }), "m: the BMP is cut short"],
    [bytes([0xff, 0xd8, 0xff, 0]), "m: a JPEG image cannot be read"],
    ["", "m: the file is empty"],
    ["hello", "m: this is not a Moving AI map"],
  ])("refusal %#", async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe("Moving AI", () => {
  const MAP = "type octile\nheight 2\nwidth 4\nmap\n.GS@\nOTW.\n";

  test.each([
    MAP,
    `\ufeff${MAP.replaceAll("\n", " \r\n")}\r\n`,
    MAP.trim(),
    MAP.replace("height 2\nwidth 4", "width 4\nheight 2"),
  ])("spelling %#", async (text) => {
    expect(drawingOf(await read(text))).toEqual(["...#", "###."]);
  });

  test.each([
    [MAP.replace("OTW.", "OTW"), "m.map:6: the width is 4, but this row has 3 cells"],
    [MAP.replace("OTW.\n", ""), "m.map: the height is 2, but there are 1 rows"],
    [MAP.replace("G", "x"), 'm.map:5: unknown terrain "x" in column 2'],
    [MAP.replace("width 4\n", ""), "m.map: the header gives no width"],
    [MAP.replace("map\n", ""), 'm.map:4: expected "type", "height", "width" or "map"'],
  ])("refusal %#", async (text, message) => {
    await expect(read(text, "m.map")).rejects.toThrow(message);
  });
});

describe("map_server", () => {
  const KEYS = {
    image: "sub/m.pgm",
    resolution: 0.5,
    origin: "[1, 2, 0]",
    negate: 0,
    occupied_thresh: 0.8,
    free_thresh: 0.2,
  };
  const filesWith = (keys) => ({
    "maps/m.yaml": Object.entries({ ...KEYS, ...keys })
      .map(([key, value]) => `${key}: ${value ?? ""}`)
      .join("\n"),
    "maps/sub/m.pgm": "P2 6 1 255  0 51 100 153 204 255",
  });
  const load = (keys) => loadGrid("maps/m.yaml", { files: filesWith(keys) });
  const costsOf = (grid) => cellsOf([6, 1]).map((cell) => Number(grid.costOf(cell).toFixed(2)));

  test.each([
    [{}, "##??.."],
    [{ negate: 1 }, "..??##"],
    [{ negate: true, mode: "Trinary" }, "..??##"],
    [{ mode: "scale" }, "##...."],
    [{ mode: "raw", negate: 1 }, "..#???"],
  ])("%j", async (keys, drawing) => {
    expect(drawingOf(await load(keys))).toEqual([drawing]);
  });

  test("an occupancy between free and occupied is a cost", async () => {
    expect(costsOf(await load({ mode: "scale" })).slice(2)).toEqual([1.68, 1.33, 1, 1]);
    expect(costsOf(await load({ mode: "raw" })).slice(0, 2)).toEqual([1, 1.51]);
  });

  test("the origin is the outer corner of the lower left pixel, and the yaw turns the map about it", async () => {
    const grid = await load({ origin: `[1, 2, ${Math.PI / 2}]` });
    expect(grid.centreOf([5, 0])).toEqual([expect.closeTo(0.75, 12), expect.closeTo(4.75, 12)]);
  });

  test.each([
    [{ image: "gone.pgm" }, "maps/m.yaml:1: image: no such file: maps/gone.pgm"],
    [{ resolution: -1 }, "maps/m.yaml:2: resolution must be above 0"],
    [{ origin: "[1, 2]" }, "maps/m.yaml:3: origin must be a list of 3 numbers"],
    [{ occupied_thresh: 65 }, "maps/m.yaml:5: occupied_thresh: this must be from 0 to 1, got 65"],
    [{ free_thresh: undefined }, '"free_thresh" has no value'],
    [{ mode: "scaled" }, 'maps/m.yaml:7: mode: unknown mode "scaled". Did you mean "scale"?'],
  ])("refuses %j", async (keys, message) => {
    await expect(load(keys)).rejects.toThrow(message);
  });

  test("a problem file names a map, and how to read it", async () => {
    const solve = async (map) => {
      const text = `robot: {type: disc, radius: 0.1}\nworld: {map: ${map}}\nstart: [2.25, 2.25]\ngoal: [3.7, 2.25]`;
      return plan(await loadProblem("p.yaml", { files: { ...filesWith({}), "p.yaml": text } }));
    };
    expect((await solve("maps/m.yaml")).reason).toBe("start: (2.25, 2.25) is in an unknown cell, (2, 0)");
    expect(await solve("{file: maps/m.yaml, unknown: free}")).toMatchObject({
      planner: "jps",
      length: expect.closeTo(1.45, 9),
    });
    await expect(solve("{file: maps/m.yaml, unknown: open}")).rejects.toThrow(
      'p.yaml:2: unknown must be "blocked" or "free"',
    );
    await expect(loadMap("maps/m.yaml", { files: filesWith({}), units: "metres" })).rejects.toThrow(
      '"units" does not apply',
    );
  });
});

describeWithData("real ROS maps", () => {
  const names = readdirSync(`${DATA}/rosmaps`, { recursive: true }).filter((name) => name.endsWith(".yaml"));

  /** The pixels end each of these files, and their colours are all grey. */
  function greysOf(file, count) {
    const content = readFileSync(file);
    if (file.endsWith(".png")) return decode(content).data.filter((_, i, all) => i % (all.length / count) === 0);
    return content[1] === 0x32
      ? content.toString().trim().split(/\s+/).slice(-count).map(Number)
      : content.subarray(-count);
  }

  test.each(names)("%s has the cells of Nav2's rules, and plans", async (name) => {
    const file = `${DATA}/rosmaps/${name}`;
    const { image, negate, mode, free_thresh: free, occupied_thresh: occupied } = parse(readFileSync(file, "utf8"));
    const grid = await loadGrid(file);
    const { width, height } = grid;
    const greys = greysOf(file.replace(/[^/]*$/, image), width * height);
    const stateOf = (grey) => {
      const chance = negate ? grey / 255 : 1 - grey / 255;
      return chance <= free ? "free" : chance >= occupied ? "occupied" : mode === "scale" ? "free" : "unknown";
    };
    let [wrong, count, start] = [0, 0, undefined];
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const state = stateOf(greys[(height - 1 - y) * width + x]);
        if (state !== grid.stateOf([x, y])) wrong++;
        if (state === "free" && (count++ === 0 || y < height / 2) && x < (3 * width) / 5) start = [x, y];
      }
    }
    expect(wrong).toBe(0);
    const results = cellsOf([7, 7]).map(([i, j]) => {
      const problem = {
        grid,
        start: grid.centreOf(start),
        goal: grid.centreOf([(width * (i + 0.5)) / 7, (height * (j + 0.5)) / 7].map(Math.floor)),
      };
      return { problem, result: plan(problem, { planner: "jps" }) };
    });
    const { problem, result } = results.findLast(({ result }) => result.length > 0);
    expect(checkPath(problem, result).valid).toBe(true);
  });

  test("one map reads the same from PNG, PGM and BMP", async () => {
    const [first, ...others] = await Promise.all(
      ["png", "pgm", "bmp"].map(async (type) => drawingOf(await loadGrid(`${DATA}/rosmaps/nav2/testmap.${type}`))),
    );
    expect(first.join("")).toMatch(/#.*\./);
    expect(others).toEqual([first, first]);
  });
});
