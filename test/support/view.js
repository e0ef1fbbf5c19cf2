import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** Starts `cfree view`, and gives its address. If the command ends instead, this throws its complaint. */
export async function startView(words, cwd) {
  const server = spawn(process.execPath, [MAIN, "view", ...words], { cwd });
  const first = await Promise.race([once(server.stdout, "data"), text(server.stderr)]);
  if (typeof first === "string") throw new Error(first);
  return { url: String(first[0]).trim(), stop: () => server.kill() };
}
