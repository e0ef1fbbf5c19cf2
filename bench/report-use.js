// Loaded before a script that is measured: it prints what the process has used, on standard error.
import { existsSync, readFileSync } from "node:fs";

const STATUS = "/proc/self/status";

process.on("exit", () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  // On Linux, maxRSS is at least what the parent held when it started this process.
  const peakKb = existsSync(STATUS) ? Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(STATUS, "utf8"))[1]) : maxRSS;
  console.error("used", JSON.stringify({ cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMb: peakKb / 1024 }));
});
