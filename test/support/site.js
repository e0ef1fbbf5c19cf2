// Pages for a browser, served on loopback.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { dirname, extname, join } from "node:path";

const TYPES = {
  "": "text/html",
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** `read(path)` gives the contents at a path with no leading slash, or nothing. The caller must `close`. */
export async function serve(read, headers = {}) {
  const server = createServer(async ({ url }, response) => {
    const path = new URL(url, "http://127.0.0.1").pathname.slice(1);
    const body = await read(path);
    if (body === undefined) response.writeHead(404).end();
    else response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "text/plain", ...headers }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => void server.close() };
}

/** A `read` for the files of a folder. */
export function filesIn(folder) {
  return (path) => readFile(join(folder, path || "index.html")).catch(() => undefined);
}

/** A `read` for a page that runs a script as Vite bundles it, with the files of a folder beside it. */
export async function pageOf(script, folder) {
  const { build } = await import("vite");
  const { output } = await build({
    configFile: false,
    root: dirname(script),
    logLevel: "error",
    build: { write: false, rolldownOptions: { input: script } },
  });
  const entry = output.find(({ isEntry }) => isEntry).fileName;
  const made = new Map([
    ["", `<!doctype html><link rel="icon" href="data:,"><script type="module" src="${entry}"></script>`],
    ...output.map(({ fileName, code, source }) => [fileName, code ?? source]),
  ]);
  const others = filesIn(folder);
  return (path) => made.get(path) ?? others(path);
}
