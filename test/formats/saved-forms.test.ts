import { expect, test } from "vitest";
import { decodeText } from "../../src/formats/text.ts";
import { loadProblem } from "../../src/node/index.ts";
import { EXAMPLES, filesOfExample, isText } from "./support.js";

const FOLDER = "my résumés/機器 1/";
const FORMS = {
  "a byte-order mark, CRLF and blank lines at the end": (text) => `\ufeff${text}\n \n\n`.replaceAll("\n", "\r\n"),
  "UTF-16 and no final newline": (text) => Buffer.from(`\ufeff${text.trimEnd()}`, "utf16le"),
};

/** What a problem holds, with its robot as a model. */
function contentOf({ warnings, ...problem }) {
  return JSON.stringify(problem, (key, value) => {
    if (key === "robot" && value.compiled) return value.compiled.model;
    return value instanceof Map ? [...value] : value;
  });
}

test.each(EXAMPLES)("%s reads the same as other editors save it, and from an odd folder", async (name) => {
  const files = await filesOfExample(name);
  const clean = contentOf(await loadProblem(name, { files }));
  for (const [form, save] of Object.entries(FORMS)) {
    const saved = Object.entries(files).map(([path, bytes]) => [
      FOLDER + (path === name ? name.toUpperCase() : path),
      isText(bytes) ? save(decodeText(bytes)) : bytes,
    ]);
    const loaded = await loadProblem(FOLDER + name.toUpperCase(), { files: Object.fromEntries(saved) });
    expect(contentOf(loaded) === clean, form).toBe(true);
  }
});
