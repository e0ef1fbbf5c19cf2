// Reads plain URDF, SRDF and OBJ files into the oracle's descriptions, with none of the library's readers.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const attribute = (text, tag, name) => new RegExp(`<${tag}\\b[^>]*?\\b${name}="([^"]*)"`).exec(text)?.[1];
const numbers = (text, tag, name) => attribute(text, tag, name)?.trim().split(/\s+/).map(Number);
const elements = (text, tag) => text.match(new RegExp(`<${tag}\\b[^>]*?(/>|>.*?</${tag}>)`, "gs")) ?? [];
const originOf = (text) => ({ xyz: numbers(text, "origin", "xyz"), rpy: numbers(text, "origin", "rpy") });
const read = (file) => readFileSync(file, "utf8").replace(/<!--.*?-->/gs, "");

export function objForm(file) {
  const rows = read(file)
    .split("\n")
    .map((line) => line.trim().split(/\s+/));
  const of = (kind) => rows.filter(([first]) => first === kind).map((row) => row.slice(1).map(Number.parseFloat));
  const faces = of("f").flatMap(([a, ...rest]) => rest.slice(1).map((c, i) => [a - 1, rest[i] - 1, c - 1]));
  return { type: "mesh", points: of("v"), faces };
}

function formOf(text, folder) {
  const [size, mesh] = [numbers(text, "box", "size"), attribute(text, "mesh", "filename")];
  if (size) return { type: "box", size };
  if (mesh) return objForm(join(folder, mesh.replace("package://", "")));
  const type = text.includes("<sphere") ? "sphere" : "cylinder";
  return { type, radius: numbers(text, type, "radius")[0], length: numbers(text, type, "length")?.[0] };
}

/** Precondition: parents come first, and the SRDF lies beside the URDF. */
export function urdfDescription(file) {
  const text = read(file);
  const joints = elements(text, "joint");
  const links = elements(text, "link").map((link) => {
    const name = attribute(link, "link", "name");
    const shapes = elements(link, "collision").map((one) => ({ ...originOf(one), form: formOf(one, dirname(file)) }));
    const joint = joints.find((one) => attribute(one, "child", "link") === name);
    if (!joint) return { name, shapes };
    const leader = attribute(joint, "mimic", "joint");
    const [own, type, parent] = [
      ["joint", "name"],
      ["joint", "type"],
      ["parent", "link"],
    ].map((key) => attribute(joint, ...key));
    const axis = type === "fixed" ? [0, 0, 1] : numbers(joint, "axis", "xyz");
    return {
      name,
      shapes,
      joint: { name: own, type, parent, axis, ...originOf(joint), ...(leader && { mimic: { joint: leader } }) },
    };
  });
  const allowed = elements(read(file.replace(/urdf$/, "srdf")), "disable_collisions").map((pair) =>
    ["link1", "link2"].map((key) => attribute(pair, "disable_collisions", key)),
  );
  return { links, allowed };
}
