// Runs the programs and commands that it is sent, one at a time. In one process they cost a fraction of what they would alone.
import { pathToFileURL } from "node:url";

let heard;
for (const name of ["stdout", "stderr"]) {
  process[name].setMaxListeners(0);
  process[name].write = (text, ...rest) => {
    heard[name] += text;
    rest.find((argument) => typeof argument === "function")?.();
    return true;
  };
}

let runs = 0;
process.on("message", async ({ file, args, folder }) => {
  heard = { stdout: "", stderr: "" };
  process.chdir(folder);
  process.argv = [process.execPath, file, ...args];
  process.exitCode = 0;
  try {
    // A new address has the module run again.
    await import(`${pathToFileURL(file)}?${runs++}`);
  } catch (error) {
    heard.stderr += error.stack;
    process.exitCode = -1;
  }
  process.send({ ...heard, status: process.exitCode });
});
process.on("disconnect", () => process.exit());
