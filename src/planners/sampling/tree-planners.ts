import type { Planner } from "../../planning/planner.ts";
import { aorrtc } from "./trees/aorrtc.ts";
import { ariadne } from "./trees/ariadne.ts";
import { est } from "./trees/est.ts";
import { rrt } from "./trees/rrt.ts";
import { rrtConnect } from "./trees/rrt-connect.ts";
import { rrtStar } from "./trees/rrt-star.ts";
import { sbl } from "./trees/sbl.ts";
import { srt } from "./trees/srt.ts";

export const TREE_PLANNERS: readonly Planner[] = [rrtConnect, rrt, est, sbl, srt, ariadne, rrtStar, aorrtc];
