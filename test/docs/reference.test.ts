import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { planners } from "../../src/node/index.ts";
import { ROOT } from "../support/command.ts";
import { PAGES, proseOf, read } from "./pages.ts";

const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const spansOf = (page) => matches(proseOf(page), /`([^`]+)`/g);
/** The words that a page sets as code. */
const termsOf = (page) => new Set(spansOf(page).flatMap((span) => span.match(/[\w$-]+/g) ?? []));
const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)].map(([link, file, anchor]) => ({
    link,
    anchor,
    target: file ? join(dirname(page), file) : page,
  }));
const sourceOf = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => read(join(folder, name)))
    .join("\n");

test("the table of guarantees is the library's", () => {
  const rows = [...read("docs/planners.md").matchAll(/^\| `(\S+)` +\| (\w+) +\| (\w+) +\|/gm)];
  expect(rows.map((row) => row.slice(1))).toEqual(
    planners.map(({ name, completeness, optimality }) => [name, completeness, optimality]),
  );
});

test("each option of a planner is on a page that names the planner", () => {
  const pages = PAGES.filter((page) => !/benchmarks|methods|migrating/.test(page)).map(termsOf);
  const missing = planners.flatMap(({ name, options }) =>
    options
      .filter((option) => !pages.some((terms) => terms.has(name) && terms.has(option.name)))
      .map((option) => `${name}: ${option.name}`),
  );
  expect(missing).toEqual([]);
});

test("the reference of problem files has each key of the schema", () => {
  const keysOf = (schema) =>
    Object.entries(schema instanceof Object ? schema : {}).flatMap(([word, part]) => [
      ...(word === "properties" ? Object.keys(part) : []),
      ...(word === "plannerOptions" ? [] : keysOf(part)),
    ]);
  const keys = new Set(keysOf(JSON.parse(read("dist/problem.schema.json"))));
  const terms = termsOf("docs/problem-file.md");
  expect(keys).toContain("turningRadius");
  expect([...keys].filter((key) => !terms.has(key))).toEqual([]);
});

test("the page of the command has each flag, and no other", () => {
  const flags = matches(sourceOf("src/cli"), /[oO]ption\(\s*"(--[a-z-]+)/g);
  const stated = matches(read("docs/command.md"), /[ `[](--[a-z][a-z-]*)/g);
  expect(new Set(stated)).toEqual(new Set([...flags, "--help"]));
});

test("the manual uses no name that the source lacks", () => {
  const source = sourceOf("src") + sourceOf("playground");
  const known = new Set(source.match(/[\w$]+|--[a-z-]+/g));
  // Of other programs, or put together as the library runs.
  const unwritten =
    /^(--(help|appendonly|maxmemory-policy|requirepass)|Twist|OccupancyGrid|featureType|(left|right)(Speed|Acceleration))$/;
  const stale = PAGES.filter((page) => !/benchmarks|migrating/.test(page)).flatMap((page) =>
    [...termsOf(page)]
      .filter((term) => /^([a-z]+[A-Z][a-z]|[A-Z][a-z]+[A-Z]?[a-z]*$|--[a-z])/.test(term))
      .filter((term) => !known.has(term) && !unwritten.test(term))
      .map((term) => `${page}: ${term}`),
  );
  expect(stale).toEqual([]);
});

test("every link leads somewhere", () => {
  const anchorsOf = (page) =>
    matches(proseOf(page), /^#+ (.*)/gm).map((title) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = PAGES.flatMap((page) =>
    linksOf(page)
      .filter(
        ({ target, anchor }) => !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor)),
      )
      .map(({ link }) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("the README leads to every page, some page shows every picture, and every example is listed", () => {
  const targetsOf = (pages) => pages.flatMap(linksOf).map(({ target }) => target);
  const pictures = readdirSync(join(ROOT, "docs/images")).map((name) => `docs/images/${name}`);
  const lacking = (wanted, present) => wanted.filter((item) => !present.includes(item));
  expect(lacking(PAGES, targetsOf(["README.md"]))).toEqual(["README.md"]);
  expect(lacking(pictures, targetsOf(PAGES))).toEqual([]);
  const examples = readdirSync(join(ROOT, "examples")).filter((name) => /\.(yaml|js)$/.test(name));
  expect(lacking(examples, spansOf("examples/README.md"))).toEqual([]);
});
