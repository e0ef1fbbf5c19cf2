// The script of a batch's threads.
import { workerData } from "node:worker_threads";
import { serveChunks } from "./batch/service.ts";
import { toParent } from "./threads.ts";

serveChunks(toParent(), workerData);
