// Lets Node import TypeScript as modules of its own. Vitest's runner turns each use of an import into a call to a
// getter, which makes numerical code several times slower.
import { readFile } from "node:fs/promises";
import { register } from "node:module";
import { fileURLToPath } from "node:url";
import { isMainThread } from "node:worker_threads";
import { transformSync } from "rolldown/utils";

// Node runs the hook in a thread of its own, where it loads this file again.
if (isMainThread) register(import.meta.url);

export async function load(url, context, next) {
  if (!url.startsWith("file:") || !new URL(url).pathname.endsWith(".ts")) return next(url, context);

  const file = fileURLToPath(url);
  const { code, map, errors } = transformSync(file, await readFile(file, "utf8"), { sourcemap: true });
  if (errors.length > 0) throw errors[0];
  const mapUrl = `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
  return { format: "module", source: `${code}\n//# sourceMappingURL=${mapUrl}`, shortCircuit: true };
}
