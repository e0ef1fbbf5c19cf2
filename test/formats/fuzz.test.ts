// FUZZ=50 npx vitest run test/formats/fuzz damages each file fifty times as often.
import { expect, test } from "vitest";
import { InputError } from "../../src/errors/input-error.ts";
import { readPath } from "../../src/formats/result-file.ts";
import { decodeText } from "../../src/formats/text.ts";
import { Random } from "../../src/math/random.ts";
import { loadFleet, loadGrid, loadMap, loadProblem, plan } from "../../src/node/index.ts";
import { EXAMPLES, filesOfExample, isText } from "./support.js";

const RUNS = 12 * Number(process.env.FUZZ ?? 1);
const SCRAPS = [
  ...["", "0", "-1", "1e-300", "1e300", "4294967296", ".nan", "1,5", "null", "true", "x", "__proto__", "é\n"],
  ...["[]", "{}", "[[]]", "[0, 0]", "{a: 1}", "[", "}", ",", ":", "<", '"', "(", ")", "\n", "\0"],
];

function damaged(bytes, random) {
  const pick = (list) => list[random.below(list.length)];
  if (random.next() < 0.1) return bytes.subarray(0, random.below(bytes.length));
  if (!isText(bytes)) {
    // Headers come first, and have the most to say.
    const at = Math.floor(bytes.length * random.next() ** 4);
    return Uint8Array.from(bytes).with(at, pick([0, 1, 127, 255, random.below(256)]));
  }
  const text = decodeText(bytes).replace(/^#.*\n/gm, "");
  const tokens = text.match(pick([/[\w.-]+|[^\w.-]/g, /\[[^[\]]*\]|\{[^{}]*\}|[\w.-]+|[^\w.-]/g, /.*\n?/g]));
  const words = tokens.flatMap((token, i) => (/\w/.test(token) ? [i] : []));
  tokens[pick(words)] = random.next() < 0.6 ? pick(SCRAPS) : tokens[pick(words)];
  return new TextEncoder().encode(tokens.join(""));
}

/** `read` must give a result or an `InputError`, and both must occur. */
async function fuzz(files, read, runs) {
  await read(files);
  const names = Object.keys(files);
  const strays = [];
  let refused = 0;
  for (let seed = 0; seed < runs; seed++) {
    const name = names[seed % names.length];
    const bytes = damaged(files[name], new Random(seed));
    try {
      await read({ ...files, [name]: bytes });
    } catch (error) {
      if (error instanceof InputError) refused++;
      else strays.push(`${name}, seed ${seed}: ${error.stack}`);
    }
  }
  expect(strays).toEqual([]);
  expect(refused).toBeGreaterThan(0);
}

test.each(EXAMPLES)("%s, damaged, is planned or refused", async (name) => {
  const begin = async (files) => plan(await loadProblem(name, { files }), { maxIterations: 2, timeout: 0.02 });
  await fuzz(await filesOfExample(name), begin, RUNS);
});

const MAP = "type octile\nheight 2\nwidth 3\nmap\n..@\n...\n";
const BMP =
  "424d3e000000000000003600000028000000020000000100000001001800000000000800000000000000000000000000000000000000ffffff0000000000";
const SAMPLES = {
  "a.wkt": [loadMap, "MULTIPOLYGON (((0 0, 900 0, 900 900, 0 900, 0 0), (4 4, 6 4, 5 6, 4 4)))\nPOINT (1 1)"],
  "a.pgm": [loadGrid, "P2\n3 2\n255\n0 255 128\n255 255 0\n"],
  "b.pgm": [loadGrid, "P5\n3 2\n255\n\0\x7f\x01\x02\x7f\0"],
  "a.bmp": [loadGrid, Buffer.from(BMP, "hex")],
  "a.scen": [
    loadFleet,
    "version 1\n0\ta.map\t3\t2\t0\t0\t2\t1\t2.4\n0\ta.map\t3\t2\t1\t1\t1\t0\t1\n",
    { "a.map": MAP },
  ],
  "a.csv": [loadProblem, "0,0,0,9,0,1.5,1,4,3,3,5,3,5,5,3,5"],
  "a.json": [
    async (name, { files }) => readPath(decodeText(files[name]), name),
    '{"status": "solved", "names": ["x", "y"], "waypoints": [[0, 0], [3, 4]], "times": [0, 2], "length": 5}',
  ],
};

test.each(Object.keys(SAMPLES))("%s, damaged, is read or refused", (name) => {
  const [load, content, others] = SAMPLES[name];
  return fuzz({ [name]: Buffer.from(content) }, (files) => load(name, { files: { ...others, ...files } }), 20 * RUNS);
});
