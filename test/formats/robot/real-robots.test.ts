import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readRobot } from "../../../src/formats/robot/read-robot.ts";
import { positionOf } from "../../../src/math/transform.ts";
import { disk } from "../../../src/node/disk.ts";
import { linkFrames } from "../../../src/robots/kinematics.ts";
import { DATA, describeWithData } from "../../support/shared-data.ts";
import { near, refusal } from "./support.ts";

const PR2 = "robots/pr2/robots/pr2_description";
const ABB = "robots/abb_irb2400";
const read = (urdf, srdf = undefined) => readRobot(disk, `${DATA}/${urdf}`, { srdf: srdf && `${DATA}/${srdf}` });

describeWithData("real robots", () => {
  test.each([
    ["arms/panda/panda.urdf", "arms/panda/panda.srdf", "panda_arm", 7],
    ["arms/panda/panda_spherized.urdf", "arms/panda/panda.srdf", "panda_arm_hand", 7],
    ["arms/ur5/ur5.urdf", "arms/ur5/ur5.srdf", "manipulator", 6],
    ["arms/fetch/fetch.urdf", "arms/fetch/fetch.srdf", "arm_with_torso", 8],
    ["arms/baxter/baxter.urdf", "arms/baxter/baxter.srdf", "both_arms", 14],
    [`${PR2}/urdf/pr2.urdf`, `${PR2}/srdf/pr2.srdf`, "whole_body", 15],
    [`${ABB}/abb_irb2400_support/urdf/irb2400.urdf`, `${ABB}/abb_irb2400.srdf`, "manipulator", 6],
    ["robots/kuka_iiwa/model.urdf", undefined, undefined, undefined],
    ["robots/so100/so100.urdf", undefined, undefined, undefined],
  ])("%s loads whole with no options", async (urdf, srdf, group, joints) => {
    const { model } = await read(urdf, srdf);
    const text = readFileSync(`${DATA}/${urdf}`, "utf8").replace(/<!--.*?-->|<gazebo[\s>].*?<\/gazebo>/gs, "");
    expect(model.links).toHaveLength(text.match(/<link\s/g).length);
    expect(model.links.flatMap(({ shapes }) => shapes)).toHaveLength(text.match(/<collision[\s>]/g).length);
    expect(model.semantics?.groups.get(group).length).toBe(joints);
  });

  test("the upright Panda's flange is where its Denavit-Hartenberg lengths put it", async () => {
    const { model } = await read("arms/panda/panda_spherized.urdf");
    const flange = model.links.findIndex(({ name }) => name === "panda_link8");
    const frames = linkFrames(model, new Map([["panda_joint4", 0]]));
    expect(positionOf(frames[flange])).toEqual(near([0.088, 0, 0.333 + 0.316 + 0.384 - 0.107]));
  });

  test("missing meshes are refused", async () => {
    const gen3 = "robots/kinova_gen3_nomesh/kortex_description/arms/gen3/7dof/urdf";
    expect(await refusal(() => read(`${gen3}/GEN3-7DOF-NOVISION_FOR_URDF_ARM_V12.urdf`))).toMatch(
      /urdf:20: mesh .* not found .* --package kortex_description=DIR/,
    );
  });
});
