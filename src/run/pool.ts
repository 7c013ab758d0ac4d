/**
 * Runs jobs on this thread and, once the work ahead would repay their start, on worker threads too. Every
 * thread takes its next job from one shared counter, and each outcome goes to its job's index, so the order of
 * the outcomes does not depend on the threads.
 */
import { Worker } from "node:worker_threads";
import { causeOf } from "../files/diagnostic.js";
import { Cache } from "./cache.js";
import { hearSignals, holdingSignals } from "./signals.js";
import { tuneFor } from "./v8-tuning.js";
import { type Job, type Mode, type Outcome, refusal, runJob } from "./job.js";

/** A worker has to load the formatter and compile it again, which takes about as long as this many bytes. */
const BYTES_TO_REPAY_A_WORKER = 1_500_000;
/** On two cores, a worker takes the core on which V8 compiles and collects for the main thread. */
const SHORT_OF_CORES_FACTOR = 3;
/** Fewer files say too little about the size of the rest, unless they were large. */
const SAMPLE_FILES = 16;

/** As on the main thread, so that what is too deep for one is too deep for all. */
const STACK_SIZE_MB = 1.15;

export interface Batch {
  readonly jobs: readonly Job[];
  readonly mode: Mode;
  readonly cache: { readonly folder: string; readonly build: string } | null;
}

export interface WorkerInput extends Batch {
  /** The index of the next job, and then the number of jobs that are done. */
  readonly counters: Int32Array;
}

export type WorkerMessage = readonly [index: number, outcome: Outcome];

export interface PoolOptions {
  readonly threads: number;
  readonly isShortOfCores?: boolean;
  readonly workerFile: string;
  readonly onProgress?: (done: number) => void;
}

/** Runs jobs from the counter until none is left. */
export function* drain({ jobs, mode, cache, counters }: WorkerInput): Generator<WorkerMessage> {
  const tools = { cache: cache && Cache.open(cache.folder, cache.build), isAlone: jobs.length === 1 };
  for (let index = Atomics.add(counters, 0, 1); index < jobs.length; index = Atomics.add(counters, 0, 1)) {
    const outcome = runJob(jobs[index] as Job, mode, tools);
    Atomics.add(counters, 1, 1);
    yield [index, outcome];
  }
}

/** The time that a job took, as the bytes that could be parsed and laid out in it. */
function workOf({ parsedBytes, isChanged }: Outcome, mode: Mode): number {
  // A check stops at the first difference, and any other mode adds the self-check.
  if (!isChanged) return parsedBytes / 2;
  return mode === "check" ? parsedBytes / 3 : 1.5 * parsedBytes;
}

/** While files are written, a signal lets each thread finish the one in hand before it ends the process. */
export function runBatch(batch: Batch, options: PoolOptions): Promise<Outcome[]> {
  const counters = new Int32Array(new SharedArrayBuffer(8));
  const run = (): Promise<Outcome[]> => runOnThreads({ ...batch, counters }, options);
  return batch.mode === "write" ? holdingSignals(run, () => Atomics.store(counters, 0, batch.jobs.length)) : run();
}

async function runOnThreads(
  input: WorkerInput,
  { threads, isShortOfCores, workerFile, onProgress }: PoolOptions,
): Promise<Outcome[]> {
  const { jobs, mode } = input;
  const outcomes = new Map<number, Outcome>();
  const workers = new Set<Worker>();
  let causeOfDeath = "it exited";
  let wake = (): void => undefined;
  const record = (index: number, outcome: Outcome): void => {
    outcomes.set(index, outcome);
    onProgress?.(Atomics.load(input.counters, 1));
    wake();
  };
  const startWorker = (): void => {
    const worker = new Worker(workerFile, { workerData: input, resourceLimits: { stackSizeMb: STACK_SIZE_MB } });
    workers.add(worker);
    worker.on("message", (message: WorkerMessage) => record(...message));
    worker.on("error", (error) => (causeOfDeath = causeOf(error)));
    worker.on("exit", () => {
      workers.delete(worker);
      wake();
    });
  };

  tuneFor(jobs.length);
  const workPerThread = BYTES_TO_REPAY_A_WORKER * (isShortOfCores ? SHORT_OF_CORES_FACTOR : 1);
  let work = 0;
  const deliver = (index: number, outcome: Outcome): void => {
    record(index, outcome);
    work += workOf(outcome, mode);
    if (outcomes.size < SAMPLE_FILES && work < BYTES_TO_REPAY_A_WORKER / 2) return;
    const jobsLeft = jobs.length - index - 1;
    const worthwhile = Math.min(threads, jobsLeft, ((work / outcomes.size) * jobsLeft) / workPerThread);
    while (workers.size + 2 <= worthwhile) startWorker();
  };
  for (const [index, outcome] of drain(input)) {
    deliver(index, outcome);
    if (mode === "write" && outcome.parsedBytes > 0 && index + 1 < jobs.length) await hearSignals();
  }

  while (outcomes.size < jobs.length && workers.size > 0) await new Promise<void>((resolve) => (wake = resolve));
  for (const worker of workers) void worker.terminate();
  return jobs.map(
    ({ path }, index) =>
      outcomes.get(index) ?? refusal(path, `the worker thread that had this file died: ${causeOfDeath}`),
  );
}
