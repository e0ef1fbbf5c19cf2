// The script of the page in which Chromium times the arms.
import * as cfree from "../dist/web/api/browser.js";
import { openArm } from "./arm-passes.js";

globalThis.load = async (files) => {
  globalThis.arm = await openArm(cfree, files);
};
