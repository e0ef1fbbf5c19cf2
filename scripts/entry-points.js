// The entry points of package.json, as the other scripts need them.
import { readFileSync } from "node:fs";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));

/** `compiled` is the module in build/ that both files are made from. */
const variant = (code, types) => ({
  code,
  types,
  compiled: types.replace(/^\.\/dist\/types\/(.*)\.d\.ts$/, "build/$1.js"),
});

/** For each: its name in an import, and the files of its code and of its types, in Node and in browsers. */
export const ENTRY_POINTS = Object.entries(exports)
  .filter(([, target]) => typeof target === "object")
  .map(([path, { node, types, default: code }]) => ({
    name: `cfree${path.slice(1)}`,
    node: variant(node.default ?? node, node.types ?? types),
    browser: variant(code, types),
  }));
