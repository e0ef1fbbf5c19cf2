import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Loading and warming up the library anew for each file would take as long as the tests themselves.
    isolate: false,
    maxWorkers: "100%",
    // Node 20 parses these certificates at every start, which doubles its cost, and no test uses TLS.
    env: { NODE_EXTRA_CA_CERTS: "" },
    experimental: { viteModuleRunner: false, nodeLoader: false },
    execArgv: [
      "--import",
      new URL("test/support/typescript-loader.js", import.meta.url).href,
      "--enable-source-maps",
      // Every core is busy, so work in the background is not free, and most code is hot for only a second.
      "--max-inlined-bytecode-size-cumulative=250",
      "--single-threaded-gc",
      "--max-semi-space-size=64",
    ],
  },
});
