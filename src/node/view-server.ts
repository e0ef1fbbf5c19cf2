import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { InputError, messageOf } from "../errors/input-error.ts";
import { fileError } from "./disk.ts";

const LOOPBACK = "127.0.0.1";
/** Any port will do, since a tunnel may give the server another. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript"],
  [".css", "text/css"],
  [".svg", "image/svg+xml"],
  [".json", "application/json"],
]);

const HEADERS = {
  "cache-control": "no-cache",
  "content-security-policy":
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' data: blob:; frame-ancestors 'none'",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
};

type Answer = readonly [status: number, body: string | Uint8Array, type?: string];

/**
 * Serves the built playground on loopback, with what `problem` gives as its `problem.json`. A request only ever picks
 * from the files that were listed at the start, so no path in one reaches the disk. Port 0 takes any that is free.
 * Gives the page's address.
 */
export async function servePlayground(
  site: string,
  port: number,
  problem: () => Promise<object | null>,
): Promise<string> {
  const files = await readSite(site);
  const answer = async ({ method, headers, url = "" }: IncomingMessage): Promise<Answer> => {
    // A foreign name that resolves to this machine would let its owner's pages read the problem.
    if (!OWN_HOST.test(headers.host ?? "")) return [403, "This server answers only as localhost.\n"];
    if (method !== "GET" && method !== "HEAD") return [405, "This server only serves files.\n"];
    const path = url.replace(/\?.*/s, "").replace(/^\/$/, "/index.html");
    const content =
      path === "/problem.json"
        ? JSON.stringify(await problem().catch((error) => ({ error: messageOf(error) })))
        : files.get(path);
    return content === undefined ? [404, "There is no such file.\n"] : [200, content, TYPES.get(extname(path))];
  };
  const server = createServer(async (request, response) => {
    const [status, body, type = "text/plain"] = await answer(request);
    response.writeHead(status, { ...HEADERS, "content-type": type }).end(body);
  });
  await once(server.listen(port, LOOPBACK), "listening").catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === "EADDRINUSE" ? "it is in use" : messageOf(error);
    throw new InputError(`cannot listen on port ${port}: ${cause}. Choose another with --port.`);
  });
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}

async function readSite(folder: string, prefix = ""): Promise<Map<string, Uint8Array>> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error) => {
    throw fileError(error, folder);
  });
  const files = new Map<string, Uint8Array>();
  for (const entry of entries) {
    const [path, address] = [join(folder, entry.name), `${prefix}/${encodeURIComponent(entry.name)}`];
    if (entry.isFile()) files.set(address, await readFile(path));
    else for (const inner of await readSite(path, address)) files.set(...inner);
  }
  return files;
}
