import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { DOMParser } from "@xmldom/xmldom";
import { expect, test } from "vitest";
import { readPath } from "../../src/formats/result-file.ts";
import { folderWith, MAIN, node } from "../support/command.ts";

const ENDS = "start: [1, 1]\ngoal: [8, 8]\n";
const among = (obstacles) =>
  `robot: {type: disc, radius: 0.1}\nworld: {bounds: {min: [0, 0], max: [9, 9]}, obstacles: [${obstacles}]}\n${ENDS}`;
const HOSTILE = '=1+1</text></script><script>alert("x")</script>&';
const FILES = {
  "easy.yaml": among(""),
  "walled.yaml": `${among("{polygon: [[-1, 4], [10, 4], [10, 5], [-1, 5]]}")}options: {planner: rrt, timeout: 1000}`,
  "names.json": JSON.stringify({
    robot: { type: "chain", links: [HOSTILE, "@b", "-c", "+d"].map((name) => ({ name, length: 1 })) },
    world: { obstacles: [{ name: HOSTILE, circle: { radius: 0.3 }, position: [3, 3] }] },
    start: [0, 0, 0, 0],
    goal: [1.6, 0, 0, 0],
  }),
  "path.json": '{"waypoints": [[1, 1], [8, 8]]}',
  "part.map": "type octile\nheight 1\nwidth 2\nmap\n..\n",
  "on-map.yaml": "robot: {type: point}\nworld: {map: part.map}\nstart: [0, 0]\ngoal: [1, 0]\n",
  "old.json": "old",
  // The sixth query never ends, and Ctrl-C comes during it.
  "stall.mjs": `const { stringify } = JSON;
    JSON.stringify = (value) => {
      if (value?.seed === 6) for (process.kill(process.pid, "SIGINT"); ; );
      return stringify(value);
    };`,
};
const folder = folderWith({ ...FILES, "<b>&'.yaml": among("") });
const own = folderWith({ "easy.yaml": FILES["easy.yaml"], "out.html": "old" });
const cfree = (...words) => node([MAIN, ...words], folder);
const read = (name) => readFileSync(join(folder, name), "utf8");

function begin(...words) {
  const child = spawn(process.execPath, [MAIN, ...words], { cwd: folder, timeout: 50_000, killSignal: "SIGKILL" });
  const textOf = async (stream) => Buffer.concat(await stream.toArray()).toString();
  return { child, textOf, ended: once(child, "exit") };
}

test.concurrent.each(["1", "2"])(
  "Ctrl-C leaves whole lines to a reader that is behind, with %s workers",
  async (workers) => {
    const { child, textOf, ended } = begin("batch", "easy.yaml", "--runs", "1e8", "--workers", workers);
    await once(child.stdout, "readable");
    // Time to fill the pipe. What is asserted holds whenever the signal comes.
    await sleep(700);
    child.kill("SIGINT");
    await sleep(50);
    const lines = (await textOf(child.stdout)).split("\n");
    expect(lines.pop()).toBe("");
    expect(lines.map((line) => JSON.parse(line).seed)).toEqual(lines.map((_, i) => i + 1));
    expect((await ended)[1]).toBe("SIGINT");
  },
);

test.concurrent("Ctrl-C in a long query keeps the results before it", async () => {
  const { stdout, status } = await node(
    ["--import", "./stall.mjs", MAIN, "batch", "easy.yaml", "--runs", "99"],
    folder,
  );
  expect(stdout.split("\n").map((line) => line && JSON.parse(line).seed)).toEqual([1, 2, 3, 4, 5, ""]);
  expect(status).toBe(null);
});

test.concurrent.each([
  "plan easy.yaml",
  "batch easy.yaml --runs 1e8",
  "batch easy.yaml --runs 1e8 --workers 2",
  "check easy.yaml path.json --json",
  "roadmap easy.yaml --nodes 5 --out piped.roadmap",
  "planners",
  "view",
  "--help",
])("a closed pipe is no error in cfree %s", async (line) => {
  const { child, textOf, ended } = begin(...line.split(" "));
  child.stdout.destroy();
  expect(await textOf(child.stderr)).not.toMatch(/EPIPE|Error/);
  expect(await ended).toEqual([0, null]);
});

test.concurrent("a name is no formula in CSV, and reads back", async () => {
  await cfree("plan", "names.json", "--out", "names.CSV");
  expect(read("names.CSV")).toMatch(/^"'=1\+1.*","'@b","'-c","'\+d"\n/);
  expect(readPath(read("names.CSV"), "names.CSV").names).toEqual([HOSTILE, "@b", "-c", "+d"]);
});

test.concurrent("a name stays text in SVG and HTML", async () => {
  await Promise.all([
    cfree("plan", "names.json", "--out", "names.SVG"),
    cfree("plan", "<b>&'.yaml", "--out", "file.Html"),
    cfree("plan", "names.json", "--out", "names.html"),
    cfree("batch", "<b>&'.yaml", "names.json", "--out", "report.HTML"),
  ]);
  const picture = new DOMParser().parseFromString(read("names.SVG"), "image/svg+xml");
  expect(picture.documentElement.textContent).toContain(HOSTILE);
  expect(picture.getElementsByTagName("script")).toHaveLength(0);
  expect(read("names.html")).not.toContain('<script>alert("x")');
  for (const page of ["file.Html", "report.HTML"]) {
    expect(read(page)).not.toContain("<b>&");
    expect(read(page)).toMatch(/&(lt|#60);b/);
  }
});

test.concurrent("a file that cannot be written whole is left as it was", async () => {
  // The page is larger than the shell then lets a file be.
  const script = `trap "" XFSZ; ulimit -f 1; exec "$0" "$1" plan easy.yaml --out out.html`;
  const child = spawn("sh", ["-c", script, process.execPath, MAIN], { cwd: own, stdio: "ignore" });
  expect(await once(child, "exit")).toEqual([2, null]);
  expect(readdirSync(own).sort()).toEqual(["easy.yaml", "out.html"]);
  expect(readFileSync(join(own, "out.html"), "utf8")).toBe("old");
});

test.concurrent("a file that is replaced keeps its permissions and its links", async () => {
  chmodSync(join(folder, "old.json"), 0o600);
  symlinkSync("old.json", join(folder, "link.json"));
  await cfree("plan", "easy.yaml", "--out", "link.json");
  expect(JSON.parse(read("old.json")).status).toBe("solved");
  expect(lstatSync(join(folder, "link.json")).isSymbolicLink()).toBe(true);
  expect(statSync(join(folder, "old.json")).mode & 0o777).toBe(0o600);
});

test.concurrent.each([
  ["roadmap on-map.yaml --out part.map", "part.map: --out would overwrite this input"],
  ["plan walled.yaml --out absent/a.json", "absent/a.json: no such file or folder"],
  ["plan --map part.map --start 0,5,0,5 --goal 1,0", "write a decimal point, not a comma"],
])("cfree %s is refused before it plans", async (line, message) => {
  expect(await cfree(...line.split(" "))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
