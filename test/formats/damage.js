// FUZZ=50 npx vitest run test/formats -t damaged tries fifty times as many damaged files.
import { expect } from "vitest";
import { InputError } from "../../src/errors/input-error.ts";
import { decodeText } from "../../src/formats/text.ts";
import { Random } from "../../src/math/random.ts";
import { isText } from "./support.js";

export const RUNS = 12 * Number(process.env.FUZZ ?? 1);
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
export async function fuzzFiles(files, read, runs = 20 * RUNS) {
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

/** For one file, which `load` is given by its name, beside `others` that stay whole. */
export function fuzzFile(name, content, load, others = {}) {
  return fuzzFiles({ [name]: Buffer.from(content) }, (files) => load(name, { files: { ...others, ...files } }));
}
