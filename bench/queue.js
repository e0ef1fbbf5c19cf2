// The queue: what a chunk costs, whether results survive failures, and the memory of long batches.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { launch } from "../test/support/launch.js";
import { callsOf, hasRedis, startRedis } from "../test/support/redis.js";
import { printTable, totalMs } from "./figures.js";
import { MAIN, measuredAsync, parseLines } from "./processes.js";
import { chosen, example } from "./support.js";

const SIDE = 16;

async function startWorker({ address }) {
  const worker = launch(MAIN, ["worker", "--queue", address, "--workers", 1]);
  await worker.until("stderr", (text) => text.includes("ready"));
  return worker;
}

/** Runs `work` beside a Redis and some workers of one thread each. */
async function withQueue(count, work) {
  const redis = await startRedis();
  const workers = [];
  try {
    while (workers.length < count) workers.push(await startWorker(redis));
    return await work(redis, workers);
  } finally {
    await Promise.all(workers.map((worker) => worker.kill()));
    await redis.stop();
  }
}

/** A map with a pillar in every fourth cell of every fourth row, and queries across it. */
function writeScenario(folder, rows) {
  const cell = (x, y) => (x % 4 === 2 && y % 4 === 2 ? "@" : ".");
  const lines = Array.from({ length: SIDE }, (_, y) => Array.from({ length: SIDE }, (_, x) => cell(x, y)).join(""));
  writeFileSync(join(folder, "hall.map"), `type octile\nheight ${SIDE}\nwidth ${SIDE}\nmap\n${lines.join("\n")}\n`);
  const query = (i) =>
    `0\thall.map\t${SIDE}\t${SIDE}\t0\t${i % SIDE}\t${SIDE - 1}\t${Math.floor(i / SIDE) % SIDE}\t0\n`;
  const file = join(folder, `${rows}.scen`);
  writeFileSync(file, `version 1\n${Array.from({ length: rows }, (_, i) => query(i)).join("")}`);
  return file;
}

async function redisUse(client) {
  const info = await client.info();
  const read = (...keys) => keys.reduce((sum, key) => sum + Number(new RegExp(`^${key}:(.*)`, "m").exec(info)[1]), 0);
  return {
    cpuMs: 1000 * read("used_cpu_sys", "used_cpu_user"),
    bytes: read("total_net_input_bytes", "total_net_output_bytes"),
    chunks: await callsOf(client, "hsetnx"),
  };
}

/** Starting costs the same for any batch, so a batch of one query is taken off. */
async function costOf(name, short, long) {
  return withQueue(1, async ({ address, client }) => {
    const first = await measuredAsync(["batch", ...short, "--queue", address]);
    const before = await redisUse(client);
    const { stdout, cpuSeconds } = await measuredAsync(["batch", ...long, "--queue", address]);
    const after = await redisUse(client);
    const chunks = after.chunks - before.chunks;
    const results = parseLines(stdout);
    const planMs = results.reduce((sum, result) => sum + totalMs(result), 0) / chunks;
    const redisMs = (after.cpuMs - before.cpuMs) / chunks;
    const batchMs = (1000 * (cpuSeconds - first.cpuSeconds)) / chunks;
    return {
      Queries: name,
      "Per chunk": results.length / chunks,
      "Planning ms": planMs,
      "Redis CPU ms": redisMs,
      "Redis traffic kB": (after.bytes - before.bytes) / chunks / 1000,
      "Batch CPU ms": batchMs,
      "Threads that one Redis feeds": Math.floor(planMs / redisMs),
      "Threads that one batch feeds": Math.floor(planMs / batchMs),
    };
  });
}

async function benchCost(folder) {
  const runs = (name, count) => [[example(name)], [example(name), "--runs", count]];
  printTable("The cost of a chunk, with Redis's append-only file on", [
    await costOf("an arm at a shelf", ...runs("shelf", 60_000)),
    await costOf("a piece through a hole", ...runs("hole-in-wall", 150)),
    await costOf("a small grid", [writeScenario(folder, 1)], [writeScenario(folder, 100_000)]),
  ]);
}

async function benchFailures() {
  const runs = 1500;
  const failures = {
    "One of two workers is killed": (_, workers) => workers[0].kill(),
    "Redis is killed and started again": (redis) => redis.restart(),
  };
  const rows = [];
  for (const [name, fail] of Object.entries(failures)) {
    await withQueue(2, async (redis, workers) => {
      const batch = launch(MAIN, ["batch", example("shelf"), "--runs", runs, "--queue", redis.address]);
      while ((await callsOf(redis.client, "hsetnx")) < 6) await sleep(10);
      await fail(redis, workers);
      const failed = performance.now();
      const { status, stdout } = await batch.ended;
      const seeds = parseLines(stdout).map(({ seed }) => seed);
      rows.push({
        Failure: name,
        Queries: runs,
        Results: seeds.length,
        "Each once, in order":
          status === 0 && seeds.length === runs && seeds.every((seed, i) => seed === i + 1) ? "yes" : "NO",
        "Seconds from then to the end": (performance.now() - failed) / 1000,
      });
    });
  }
  printTable("Failures in the middle of a batch (target: each query has exactly one result)", rows);
}

async function benchMemory(folder) {
  const sizes = [30_000, 100_000];
  const one = writeScenario(folder, 1);
  const repeated = (size) => [one, "--runs", size];
  const rows = [];
  await withQueue(1, async ({ address }) => {
    const batches = {
      "--runs": repeated,
      "--runs, --workers 2": (size) => [...repeated(size), "--workers", 2],
      "--runs, --queue": (size) => [...repeated(size), "--queue", address],
      "rows of a .scen": (size) => [writeScenario(folder, size)],
    };
    for (const [name, wordsFor] of Object.entries(batches)) {
      const peaks = [];
      for (const size of sizes) peaks.push((await measuredAsync(["batch", ...wordsFor(size)])).peakMb);
      rows.push({
        Batch: name,
        ...Object.fromEntries(sizes.map((size, i) => [`${size.toLocaleString("en")} queries`, peaks[i]])),
        Growth: peaks[1] / peaks[0],
      });
    }
  });
  printTable("Peak MB of cfree batch (target: flat)", rows);
}

const CASES = { cost: benchCost, failures: benchFailures, memory: benchMemory };

export async function benchQueue(names) {
  if (!hasRedis()) throw new Error("redis-server is not on PATH.");
  const folder = mkdtempSync(join(tmpdir(), "cfree-bench-"));
  try {
    for (const name of chosen(names, Object.keys(CASES))) await CASES[name](folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
