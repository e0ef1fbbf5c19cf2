// Draws pictures of the manual again, with the command: all of them, or those that are named.
import { execFileSync } from "node:child_process";

const PICTURES = {
  "bar-maze": "examples/bar-maze.yaml",
  "bug-trap-prm": "examples/bug-trap.yaml --planner prm --option neighbours=5",
  "bug-trap-rrt-star": "examples/bug-trap.yaml --planner rrt-star --max-iterations 2500 --timeout 60 --no-shorten",
  crossing: "examples/crossing.yaml",
  depot: "examples/depot.yaml",
  "floor-plan": "examples/floor-plan.yaml",
  "floor-plan-voronoi": "examples/floor-plan.yaml --planner voronoi --option route=widest",
  junction: "examples/junction.yaml",
  orchard: "--map examples/orchard.geojson --planner coverage --option width=4",
  parking: "examples/parking.yaml",
  sofa: "examples/sofa.yaml",
  "star-world": "examples/star-world.yaml",
  stockroom: "examples/stockroom.yaml",
  "ten-joint-arm": "examples/ten-joint-arm.yaml",
  trailer: "examples/trailer.yaml",
  "two-link-arm": "examples/two-link-arm.yaml",
  "two-link-quadtree": "examples/two-link-arm.yaml --planner quadtree",
};

const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : Object.keys(PICTURES)) {
  if (!Object.hasOwn(PICTURES, name)) throw new Error(`there is no picture "${name}"`);
  const flags = [...PICTURES[name].split(" "), "--out", `docs/images/${name}.svg`];
  execFileSync(process.execPath, ["dist/cli/main.js", "plan", ...flags], { stdio: ["ignore", "ignore", "inherit"] });
}
