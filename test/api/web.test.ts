import { afterEach, expect, test, vi } from "vitest";
import { web } from "../../src/api/loading/web.ts";

afterEach(() => vi.unstubAllGlobals());

test("addresses resolve as URLs do", () => {
  const page = "https://site.test/app/demo/index.html";
  const files = ["a.urdf", "/a.urdf", "../r/a.urdf", "r/a.urdf?v=1/2", "r/a.urdf#x/y", "//cdn.test/r/a.urdf"];
  for (const file of [...files, "https://cdn.test/a.urdf", "https://cdn.test:8/r/s/a.urdf"]) {
    for (const path of ["m.stl", "./m/m.stl", "../../m.stl", "/m.stl", "//far.test/m.stl", "http://far.test/m.stl"]) {
      const resolved = web.resolve(web.folderOf(file), path);
      expect(new URL(resolved, page).href, `${path} in ${file}`).toBe(new URL(path, new URL(file, page)).href);
    }
  }
});

test.each([
  ["not found", 404],
  ["forbidden", 403],
  ["<!DOCTYPE html><p>front page", 200],
])("the answer %j means that the file is missing", async (body, status) => {
  vi.stubGlobal("fetch", async () => new Response(body, { status }));
  expect(await web.read("a.stl")).toBeUndefined();
});

test("a failing server is named with the file", async () => {
  vi.stubGlobal("fetch", async () => new Response("", { status: 500 }));
  await expect(web.read("a.stl")).rejects.toThrow("a.stl: cannot be fetched: the server answered 500");
});
