import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { basename, join, parse } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { loadProblem } from "../../src/node/index.ts";
import { folderWith, MAIN, node, ROOT } from "../support/command.ts";
import { startView } from "../support/view.js";

const PROBLEM = `version: 1
robot: { type: rigid3d, mesh: hook.obj }
world: { bounds: { min: [0, 0, 0], max: [9, 9, 9] } }
start: [1, 1, 1, 0, 0, 0, 1]
goal: [8, 8, 8, 0, 0, 0, 1]
`;
const folder = folderWith({
  "problem.yaml": PROBLEM,
  "hook.obj": readFileSync(join(ROOT, "examples/hook/hook.obj")),
  "private.txt": "not the problem's",
  "faulty.yaml": PROBLEM.replace("hook.obj", "lost.obj"),
});

describe("cfree view PROBLEM", () => {
  let view: { url: string; stop(): void };
  beforeAll(async () => {
    view = await startView(["problem.yaml"], folder);
  });
  afterAll(() => view.stop());

  /** Sends the path as it is written, which fetch would tidy. */
  async function ask(path, headers = {}) {
    const [response] = await once(get(view.url, { path, headers }), "response");
    return { status: response.statusCode, body: await text(response) };
  }

  test("serves the page on loopback, with the problem's own files", async () => {
    expect(view.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect((await ask("/")).body).toContain("<title>cfree</title>");
    const { entry, files } = JSON.parse((await ask("/problem.json")).body);
    expect(Object.keys(files).map((path) => basename(path))).toEqual(["problem.yaml", "hook.obj"]);
    expect(atob(files[entry])).toBe(PROBLEM);
  });

  test("serves no other file, and answers to no other name", async () => {
    for (const path of ["/private.txt", join(folder, "private.txt"), "/../cli/main.js", "/%2e%2e/cli/main.js"])
      expect([path, (await ask(path)).status]).toEqual([path, 404]);
    expect((await ask("/problem.json", { host: "elsewhere.example" })).status).toBe(403);
  });

  test("refuses a port that is in use", async () => {
    const { status, stderr } = await node([MAIN, "view", "--port", new URL(view.url).port]);
    expect(status).toBe(2);
    expect(stderr).toContain("it is in use");
  });

  test("reads the file anew for each load, and passes a fault on to the page", async () => {
    writeFileSync(join(folder, "problem.yaml"), PROBLEM.replace("rigid3d", "rigid4d"));
    expect(JSON.parse((await ask("/problem.json")).body).error).toMatch(/problem\.yaml:2.*rigid4d/);
  });
});

test("a fault in the problem ends cfree view at once", async () => {
  const { status, stdout, stderr } = await node([MAIN, "view", "faulty.yaml"], folder);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/faulty\.yaml:2.*lost\.obj/);
});

test("the gallery has every example, each with a summary and all the files that it needs", async () => {
  const read = (name) => JSON.parse(readFileSync(join(ROOT, "dist/playground", name), "utf8"));
  const examples = readdirSync(join(ROOT, "examples")).filter((name) => /\.(yaml|geojson)$/.test(name));
  const gallery = read("gallery.json");
  expect(gallery.map(({ name }) => name).sort()).toEqual(examples.map((file) => parse(file).name).sort());
  expect(gallery.filter(({ summary }) => summary === "")).toEqual([]);
  for (const { name } of gallery) {
    const { entry, files } = read(`gallery/${name}.json`);
    const contents = Object.entries(files).map(([path, content]) => [path, Buffer.from(content, "base64")]);
    if (entry.endsWith(".yaml")) await loadProblem(entry, { files: Object.fromEntries(contents) });
  }
});
