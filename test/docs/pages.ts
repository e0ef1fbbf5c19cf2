import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/command.ts";

export const read = (file) => readFileSync(join(ROOT, file), "utf8");

export const PAGES = [
  "README.md",
  "examples/README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const FENCED = /^ *(```|~~~)(.*)\n([\s\S]*?)^ *\1\n/gm;

/** The fenced blocks of a page. A `text` block right after a sample is its `output`, and is not listed itself. */
export function blocksOf(page) {
  const source = read(page);
  const blocks = [];
  let end = -1;
  for (const { 0: whole, 2: language, 3: text, index } of source.matchAll(FENCED)) {
    const place = `${page}:${source.slice(0, index).split("\n").length}`;
    if (language === "text" && index === end + 1) blocks.at(-1).output = text;
    else blocks.push({ page, place, language, text });
    end = index + whole.length;
  }
  return blocks;
}

export const proseOf = (page) => read(page).replace(FENCED, "");

/** The commands of a shell sample, in the little of the shell that the manual uses. */
export function commandsOf(text) {
  return text
    .replaceAll("\\\n", " ")
    .trim()
    .split("\n")
    .map((line) => {
      const [command, comment = ""] = line.split(/\s+# /);
      const [run, redirected] = command.split(" > ");
      if (/[|&;$`'<>]/.test(run)) throw new Error(`the tests cannot run: ${line}`);
      const words = run.match(/"[^"]*"|\S+/g).flatMap(expand);
      return { words, redirected, status: Number(/exits with (\d)/.exec(comment)?.[1] ?? 0) };
    });
}

function expand(word) {
  if (word.startsWith('"')) return word.slice(1, -1);
  const [, folder, before, after] = /^(.*)\/([^/]*)\*([^/]*)$/.exec(word) ?? [];
  if (!folder) return word;
  return readdirSync(join(ROOT, folder))
    .filter((name) => name.startsWith(before) && name.endsWith(after))
    .map((name) => `${folder}/${name}`);
}
