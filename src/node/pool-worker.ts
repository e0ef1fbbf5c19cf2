// The script of a pool's workers in Node.
import { setImmediate } from "node:timers/promises";
import { servePlans } from "../api/pool/planning-service.ts";
import { toParent } from "./threads.ts";

servePlans(toParent(), setImmediate);
