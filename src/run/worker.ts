import { parentPort, workerData } from "node:worker_threads";
import { drain, type WorkerInput, type WorkerMessage } from "./pool.js";

drain(workerData as WorkerInput, (index, outcome) => parentPort?.postMessage([index, outcome] satisfies WorkerMessage));
