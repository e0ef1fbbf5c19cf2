// The playground's gallery: every problem file and vector map at the top of a folder.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, parse } from "node:path";

/** The files of the site, as pairs of a name and a text: a list of the examples, and a bundle for each. */
export function galleryFiles(folder) {
  const contents = new Map(
    readdirSync(folder, { recursive: true })
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path.replaceAll("\\", "/"), readFileSync(join(folder, path))]),
  );
  const entries = [...contents.keys()].filter((path) => /^[^/]+\.(ya?ml|geojson)$/.test(path)).sort();
  const list = entries.map((entry) => ({ name: parse(entry).name, summary: summaryOf(String(contents.get(entry))) }));
  return [
    ["gallery.json", JSON.stringify(list)],
    // `cfree view` answers with the user's problem here.
    ["problem.json", "null"],
    ...entries.map((entry) => [`gallery/${parse(entry).name}.json`, JSON.stringify(bundleOf(entry, contents))]),
  ];
}

/** The comment that a file opens with, or the description of a GeoJSON file. */
function summaryOf(text) {
  if (text.startsWith("{")) return JSON.parse(text).description ?? "";
  return /^(#.*\r?\n)*/
    .exec(text)[0]
    .replace(/\s*^# ?/gm, " ")
    .trim();
}

/** An example with the files that it names, and those that they name. */
function bundleOf(entry, contents) {
  const paths = new Set([entry]);
  for (const path of paths) {
    const text = String(contents.get(path)).replace(/^#.*/gm, "");
    for (const other of contents.keys()) if (text.includes(basename(other))) paths.add(other);
  }
  return { entry, files: Object.fromEntries([...paths].map((path) => [path, contents.get(path).toString("base64")])) };
}
