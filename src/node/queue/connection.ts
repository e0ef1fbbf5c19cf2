import { isIP } from "node:net";
import type { Redis } from "ioredis";
import { InputError, messageOf } from "../../errors/input-error.ts";
import type { Address } from "./address.ts";

const CONNECT_MS = 10_000;
const LONGEST_RETRY_MS = 1000;

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/ECONNREFUSED/, "the connection was refused; is Redis running there?"],
  [/ENOTFOUND|EAI_AGAIN/, "no such host"],
  [/ETIMEDOUT/, "there was no answer"],
  [/WRONGPASS/, "the password or the user is wrong"],
  [/NOAUTH/, "it needs a password; put one in the address, or in CFREE_QUEUE_PASSWORD"],
  [/^OOM/, "Redis is out of memory"],
];

/** They are optional, so nothing else imports more than their types. */
export async function loadLibraries(): Promise<[typeof import("bullmq"), { Redis: typeof Redis }]> {
  try {
    return await Promise.all([import("bullmq"), import("ioredis")]);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new InputError("--queue needs two more packages. Install them beside cfree: npm install bullmq ioredis");
  }
}

/** Only words are taken from the error: the object itself may hold the command that carried the password. */
export function redisError(error: unknown, { label, password }: Address): InputError {
  const text = `${(error as NodeJS.ErrnoException).code ?? ""} ${messageOf(error)}`.trim();
  const cause = CAUSES.find(([pattern]) => pattern.test(text))?.[1];
  return new InputError(`${label}: ${cause ?? (password ? text.replaceAll(password, "***") : text)}`);
}

/** Fails if the first try does. After that it connects again for as long as it takes, and commands wait for that. */
export async function connect(address: Address): Promise<Redis> {
  const [, { Redis }] = await loadLibraries();
  const { host, port, db, username, password, secure } = address;
  let wasReady = false;
  const redis = new Redis({
    ...{ host, port, db, username, password },
    ...(secure && { tls: isIP(host) ? {} : { servername: host } }),
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (tries) => (wasReady ? Math.min(100 * tries, LONGEST_RETRY_MS) : null),
  });
  let firstError: unknown;
  redis.on("error", (error) => {
    firstError ??= error;
  });
  // Something that is not Redis may accept the connection and say nothing.
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise((_, reject) => {
    timer = setTimeout(reject, CONNECT_MS, new Error("ETIMEDOUT"));
  });
  try {
    await Promise.race([redis.connect().then(() => redis.ping()), silence]);
    if (firstError) throw firstError;
  } catch (error) {
    redis.disconnect();
    throw redisError(firstError ?? error, address);
  } finally {
    clearTimeout(timer);
  }
  wasReady = true;
  return redis;
}

/** Says when the connection is lost, and when it is back. */
export function watch(redis: Redis, { label }: Address, tell: (line: string) => void): void {
  let lost = false;
  redis.on("reconnecting", () => {
    if (!lost) tell(`${label}: the connection was lost; trying again`);
    lost = true;
  });
  redis.on("ready", () => {
    if (lost) tell(`${label}: connected again`);
    lost = false;
  });
}
