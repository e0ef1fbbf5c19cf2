import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { loadProblem, plan } from "../../src/node/index.ts";
import { readAddress } from "../../src/node/queue/address.ts";
import { folderWith, MAIN, node, ROOT } from "../support/command.ts";
import { launch } from "../support/launch.js";
import { callsOf, freePort, hasRedis, startRedis } from "../support/redis.js";
import { untimed } from "../support/toy-problems.ts";

const PASSWORD = "open@sesame";
const RUNS = 80;
const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const cwd = folderWith({
  "detour.yaml": `version: 1
robot: {type: disc, radius: 0.2}
world: {bounds: {min: [0, 0], max: [10, 10]}, obstacles: [{polygon: [[4, 3], [6, 3], [6, 7], [4, 7]]}]}
start: [1, 5]
goal: [9, 5]
options: {planner: rrt-connect, shorten: false}`,
  "broken.yaml": "robot: [",
  "u.map": "type octile\nheight 2\nwidth 3\nmap\n.@.\n...\n",
  "u.scen": "version 1\n0 u.map 3 2 0 0 2 0 4\n0 u.map 3 2 0 0 1 0 0\n",
});
/** Workers run here, where none of the files is. */
const elsewhere = folderWith({});
const linesOf = (text) => text.split("\n").slice(0, -1);
const resultsIn = (stdout) => linesOf(stdout).map((line) => untimed(JSON.parse(line)));

test.each([
  ["redis://h", { host: "h", port: 6379, db: 0, secure: false, password: "aside", label: "redis://h:6379" }],
  ["rediss://me:p%40ss@h:7/2", { username: "me", password: "p@ss", db: 2, secure: true, label: "rediss://h:7/2" }],
  ["redis://:a@b/c#%@[::1]:7", { host: "::1", password: "a@b/c#%", label: "redis://[::1]:7" }],
])("the address %s is read", (text, address) => {
  expect(readAddress(text, "aside")).toMatchObject(address);
});

test.each([
  ["worker --queue redis://:sesame@127.0.0.1:PORT", /^redis:\/\/127.0.0.1:\d+: the connection was refused/],
  ["worker --queue redis://127.0.0.1:PORT?password=sesame", /--queue takes redis:\/\/HOST:PORT/],
  ["worker --qeue=redis://:sesame@127.0.0.1:PORT --queue x", /unknown option/],
  ["batch detour.yaml --workers 2 --queue redis://:sesame@127.0.0.1:PORT", /give --workers to cfree worker/],
])("%s is refused, with no password", async (line, message) => {
  const { status, stdout, stderr } = await node([MAIN, ...line.replace("PORT", await freePort()).split(" ")], cwd);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringMatching(message)]);
  expect(stderr).not.toContain("sesame");
});

describe("with only the required packages", () => {
  const bare = folderWith({ "package.json": JSON.stringify(manifest) });

  test("a batch runs, and --queue says what to install", async () => {
    for (const part of ["dist/cli", "dist/node"]) cpSync(join(ROOT, part), join(bare, part), { recursive: true });
    for (const name of Object.keys(manifest.dependencies)) {
      const link = join(bare, "node_modules", name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(join(ROOT, "node_modules", name), link);
    }
    const words = [join(bare, "dist/cli/main.js"), "batch", "detour.yaml"];
    expect((await node(words, cwd)).status).toBe(0);
    expect(await node([...words, "--queue", `redis://127.0.0.1:${await freePort()}`], cwd)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("npm install bullmq ioredis"),
    });
  });
});

const canRun = hasRedis() || Boolean(process.env.CI);
if (!canRun) process.stderr.write("Skipped the tests of the queue: put redis-server on PATH.\n");

describe.runIf(canRun)("on a Redis with a password and persistence", () => {
  let redis: Awaited<ReturnType<typeof startRedis>>;
  let worker: ReturnType<typeof launch>;
  let expected: object[];
  const startWorker = () => launch(MAIN, ["worker", "--queue", redis.address, "--workers", 1], { cwd: elsewhere });
  const ready = (one) => one.until("stderr", (text) => text.includes("ready for queries"));
  const startBatch = (words = ["detour.yaml", "--runs", RUNS]) => {
    const batch = launch(MAIN, ["batch", ...words, "--queue", redis.address], { cwd });
    onTestFinished(() => batch.kill());
    return batch;
  };
  const jobs = (list) => redis.client.llen(`cfree:${manifest.version}:${list}`);
  const waitFor = (condition) => expect.poll(condition, { timeout: 50_000, interval: 5 }).toBeTruthy();

  async function expectEachOnce(batch) {
    const { status, stdout, stderr } = await batch.ended;
    expect([status, resultsIn(stdout)]).toEqual([0, expected]);
    expect(stderr).not.toContain("sesame");
    return { stdout, stderr };
  }

  /** Stops a batch's process once it has printed a part of its results. */
  async function holdMidway(batch) {
    await batch.until("stdout", (text) => text.includes("\n"));
    batch.signal("SIGSTOP");
    expect(linesOf(batch.output.stdout).length).toBeLessThan(RUNS);
  }

  beforeAll(async () => {
    redis = await startRedis({ password: PASSWORD });
    worker = startWorker();
    const problem = await loadProblem(join(cwd, "detour.yaml"));
    expected = Array.from({ length: RUNS }, (_, i) =>
      untimed({ id: "detour.yaml", ...plan(problem, { seed: i + 1 }) }),
    );
    await ready(worker);
  });
  afterAll(async () => {
    await worker?.kill();
    await redis?.stop();
  });

  test("a batch gives what it gives here, sends each part once, and names no file", async () => {
    const examples = ["two-link-arm", "hole-in-wall"].map((name) => join(ROOT, `examples/${name}.yaml`));
    const words = [...examples, "broken.yaml", "u.scen", "--runs", "3", "--max-iterations", "100"];
    const monitor = await redis.client.monitor();
    const commands = [];
    monitor.on("monitor", (_, command) => commands.push(command));
    const [there, here] = await Promise.all([startBatch(words).ended, node([MAIN, "batch", ...words], cwd)]);
    monitor.disconnect();
    expect([there.status, resultsIn(there.stdout).length]).toEqual([2, 12]);
    expect(resultsIn(there.stdout)).toEqual(resultsIn(here.stdout));
    expect(there.stderr).toMatch(/^broken\.yaml:1: /m);

    const partsIn = (verb) => commands.filter(([one, key]) => one === verb && /-part:/.test(key)).map(([, key]) => key);
    // Three robots, three worlds and a grid, at the least.
    expect(new Set(partsIn("set")).size).toBeGreaterThanOrEqual(7);
    for (const verb of ["set", "get"]) expect(partsIn(verb).sort()).toEqual([...new Set(partsIn("set"))].sort());
    expect(commands.join()).not.toMatch(/examples|\.(yaml|urdf|obj|scen)\b/);
  });

  test("when one of two workers is killed with a chunk in hand, each query has one result", async () => {
    const victim = startWorker();
    onTestFinished(() => victim.kill());
    await ready(victim);
    // With the other one held, a chunk that is in hand is the victim's.
    worker.signal("SIGSTOP");
    const batch = startBatch();
    await waitFor(async () => {
      victim.signal("SIGSTOP");
      if ((await jobs("active")) > 0) return true;
      victim.signal("SIGCONT");
      return false;
    });
    await victim.kill();
    worker.signal("SIGCONT");
    await expectEachOnce(batch);
  });

  test("when Redis is killed and started again, each query has one result", async () => {
    const batch = startBatch();
    await holdMidway(batch);
    await redis.restart();
    batch.signal("SIGCONT");
    expect((await expectEachOnce(batch)).stderr).toMatch(/connection was lost.*connected again/s);
  });

  test("when Redis forgets everything, the batch sends it again", async () => {
    const batch = startBatch();
    await holdMidway(batch);
    await redis.client.flushall();
    batch.signal("SIGCONT");
    await expectEachOnce(batch);
  });

  test("an interrupted batch resumes, plans nothing twice, and leaves no results behind", async () => {
    const stored = await callsOf(redis.client, "hsetnx");
    const first = startBatch();
    await holdMidway(first);
    const printed = linesOf((await first.kill()).stdout);
    const { stdout, stderr } = await expectEachOnce(startBatch());
    // A query that was planned again would have other times.
    expect(linesOf(stdout).slice(0, printed.length)).toEqual(printed);
    expect(Number(/(\d+) of the results are from an earlier run/.exec(stderr)[1])).toBeGreaterThanOrEqual(
      printed.length,
    );
    expect((await callsOf(redis.client, "hsetnx")) - stored).toBeLessThanOrEqual(RUNS);
    expect(await redis.client.keys("*-results:*")).toEqual([]);
  });

  test("a wrong password is said to be wrong, and is not shown", async () => {
    const address = `redis://127.0.0.1:${redis.port}`;
    const env = { ...process.env, CFREE_QUEUE_PASSWORD: "sesame" };
    expect(await launch(MAIN, ["worker", "--queue", address], { env }).ended).toEqual({
      status: 2,
      stdout: "",
      stderr: `${address}: the password or the user is wrong\n`,
    });
  });

  test("a worker ends in good order when it is asked to, and has never shown the password", async () => {
    const { status, stdout, stderr } = await worker.kill("SIGTERM");
    expect([status, stdout, stderr]).toEqual([0, "", expect.stringMatching(/stopping.*\n$/)]);
    expect(stderr).not.toContain("sesame");
  });
});
