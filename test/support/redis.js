import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Redis } from "ioredis";

const HOST = "127.0.0.1";

export function hasRedis() {
  return spawnSync("redis-server", ["--version"]).status === 0;
}

/** A loopback port that was opened and closed just now. */
export async function freePort() {
  const server = createServer();
  await once(server.listen(0, HOST), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A Redis of one's own on loopback, with persistence on unless `persists` is false. */
export async function startRedis({ password, persists = true } = {}) {
  const dir = mkdtempSync(join(tmpdir(), "cfree-redis-"));
  const port = await freePort();
  const settings = {
    bind: HOST,
    port,
    dir,
    save: "",
    appendonly: persists ? "yes" : "no",
    requirepass: password ?? "",
  };
  const words = Object.entries(settings).flatMap(([key, value]) => [`--${key}`, String(value)]);
  let server;
  const start = () =>
    new Promise((resolve, reject) => {
      server = spawn("redis-server", words, { stdio: ["ignore", "pipe", "inherit"] });
      let log = "";
      server.stdout.on("data", (text) => {
        log += text;
        if (log.includes("Ready to accept connections")) resolve();
      });
      server.on("error", reject).on("exit", () => reject(new Error(`redis-server ended:\n${log}`)));
    });
  const kill = () => server.kill("SIGKILL") && once(server, "exit");
  await start();
  const client = new Redis({ host: HOST, port, password, retryStrategy: () => 50, maxRetriesPerRequest: null });
  client.on("error", () => {});
  return {
    address: `redis://${password ? `:${encodeURIComponent(password)}@` : ""}${HOST}:${port}`,
    port,
    client,
    /** With no warning, as in a power cut. */
    async restart() {
      await kill();
      await start();
    },
    async stop() {
      client.disconnect();
      await kill();
      rmSync(dir, { recursive: true, force: true });
    },
  };
}

/** How often Redis has run a command since it started. */
export async function callsOf(client, command) {
  return Number(new RegExp(`cmdstat_${command}:calls=(\\d+)`).exec(await client.info("commandstats"))?.[1] ?? 0);
}
