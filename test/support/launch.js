import { spawn } from "node:child_process";
import { once } from "node:events";

/** Starts a script in Node. `until` waits until the text on one of its streams passes a test. */
export function launch(script, words, { nodeFlags = [], ...options } = {}) {
  const child = spawn(process.execPath, [...nodeFlags, script, ...words.map(String)], options);
  const output = { stdout: "", stderr: "" };
  for (const stream of Object.keys(output))
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  let over = false;
  const ended = once(child, "close").then(([status]) => {
    over = true;
    return { status, ...output };
  });
  return {
    output,
    ended,
    async until(stream, isThere) {
      while (!isThere(output[stream])) {
        if (over) throw new Error(`${words[0]} ended too soon: ${output.stderr}`);
        await Promise.race([once(child[stream], "data"), ended]);
      }
    },
    signal: (name) => child.kill(name),
    kill(signal = "SIGKILL") {
      child.kill(signal);
      return ended;
    },
  };
}
