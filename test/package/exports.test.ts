import { expect, test } from "vitest";
import { MAIN, node } from "../support/command.ts";

const names = (text) => text.split(/\s+/);

const EXPORTS =
  names(`InputError box buildRoadmap capsule checkAhead checkPath circle conformationOf createChecker createGridField
  createFigure createGrid createGridReplanner createRobot createWorld cylinder distanceTransform filterRobot foldingProbabilities halfSpace
  inverseKinematics loadFleet loadGrid loadMap loadMesh loadMolecule loadPointCloud loadProblem loadRequest loadRoadmap loadRobot loadScene
  mesh pickUp plan planAsync planSteps planners pointCloud polygon putDown rasterize sphere startingAt stripShape timePath voxels`);

const ANALYSIS = [
  "discrepancy",
  "dispersion",
  "expansiveSampleCount",
  "halton",
  "hammersley",
  "prmFailureBound",
  "prmSampleCount",
  "sukharevBound",
  "sukharevCount",
  "vanDerCorput",
];

test.concurrent.each([
  ["cfree", EXPORTS],
  ["./dist/api/browser.js", EXPORTS],
  ["cfree/analysis", ANALYSIS],
  [
    "cfree/grid",
    names("InputError createGridField createGrid createGridReplanner distanceTransform plan planAsync planners"),
  ],
  ["cfree/polygons", names("cObstacles growPolygons minkowskiSum sampleCSpace traceGrid")],
  [
    "cfree/control",
    names("createDynamicWindow createNavigationFunction createPotentialField createRangeFinder createReactiveField"),
  ],
  ["cfree/draw", names("createComparison planeResult planeScene")],
  ["cfree/pool", ["createPool"]],
  ["cfree/svg", ["renderSvg"]],
])("%s exports exactly the promised names", async (entry, promised) => {
  const script = `console.log(JSON.stringify(Object.keys(await import("${entry}"))))`;
  expect(JSON.parse((await node(["--input-type=module", "--eval", script])).stdout)).toEqual(promised);
});

test.concurrent("the example script runs", async () => {
  const { status, stdout, stderr } = await node(["examples/shelf.js"]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^post at x = 0.3: length \d/);
});

test.concurrent("the example problem is solved", async () => {
  const solved = expect.stringMatching(/^solved: .*proven collision-free/);
  expect(await node([MAIN, "plan", "examples/shelf.yaml"])).toEqual({ status: 0, stdout: solved, stderr: "" });
});
