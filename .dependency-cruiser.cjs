// A folder imports only from those listed before it. See docs/architecture.md.
const layers = [
  "errors",
  "math",
  "structures",
  "wasm",
  "geometry",
  "spaces",
  "robots",
  "collision",
  "planning",
  "paths",
  "planners",
  "formats",
  "api",
  "render",
  "node",
  "cli",
];

const error = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    ...layers.map((layer, index) =>
      error(
        `${layer}-imports-only-earlier-layers`,
        { path: `^src/${layer}/` },
        { path: "^src/", pathNot: `^src/(${layers.slice(0, index + 1).join("|")})/` },
      ),
    ),
    error("every-folder-is-a-layer", { path: "^src/", pathNot: `^src/(${layers.join("|")})/` }, {}),
    error(
      "planner-families-stay-apart",
      { path: "^src/planners/([^/]+)/" },
      { path: "^src/planners/", pathNot: "^src/planners/$1/" },
    ),
    error("only-node-and-cli-use-node", { pathNot: "^src/(node|cli)/" }, { dependencyTypes: ["core"] }),
    error("no-dev-dependencies", {}, { dependencyTypes: ["npm-dev"], dependencyTypesNot: ["npm-peer"] }),
    error("no-cycles", {}, { circular: true }),
  ],
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
