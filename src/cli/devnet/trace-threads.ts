// Traces are played by threads that share one queue. A thread lasts, so it compiles the chain's code once for all its
// traces, and it cannot outlive the command. Each runs the script that this process ran, however that was bundled.

import { once } from "node:events";
import { join } from "node:path";
import { setImmediate as letMessagesIn } from "node:timers/promises";
import { parentPort, Worker, workerData } from "node:worker_threads";
import type { DaemonName } from "../../home/daemon.ts";
import { homeAt } from "../../home/home.ts";
import { parseTrace, type TraceFile } from "../input/trace-file.ts";
import { playAndReport, type Report, reportOfError } from "../output/trace-report.ts";

export interface Job extends TraceFile {
  /** Its place among the arguments. */
  readonly index: number;
}

interface Queue {
  readonly jobs: readonly Job[];
  /** One counter, in memory that the threads share. */
  readonly taken: Int32Array;
  /** Holds a home for each trace. Without it they are played in memory. */
  readonly folder?: string | undefined;
  readonly binary?: string | undefined;
  readonly daemon?: DaemonName | undefined;
}

interface Setting extends Pick<Queue, "folder" | "binary" | "daemon"> {
  /** How many to use, with this one. */
  readonly threads: number;
  /** Without it, this thread plays alone. */
  readonly script: string | undefined;
  readonly interrupted?: Promise<void> | undefined;
}

type OnReport = (index: number, report: Report) => void;

async function playQueue(
  { jobs, taken, folder, binary, daemon }: Queue,
  onReport: OnReport,
  interrupted?: Promise<void>,
) {
  const take = () => jobs[Atomics.add(taken, 0, 1)];
  for (let job = take(); job; job = take()) {
    const { source, index } = job;
    const home = folder === undefined ? undefined : homeAt(join(folder, String(index)));
    const report = await parseTrace(job)
      .then((trace) => playAndReport(trace, { home, binary, daemon, interrupted }))
      .catch((error) => reportOfError(source, error));
    onReport(index, report);
    await letMessagesIn();
  }
}

/** Reports once on every job, in the order in which they end. */
export async function playOnThreads(jobs: readonly Job[], setting: Setting, onReport: OnReport): Promise<void> {
  const { threads, script, folder, binary, daemon, interrupted } = setting;
  // The longest go first, so that no thread is left with one of them at the end.
  const longestFirst = jobs.toSorted((a, b) => b.text.length - a.text.length);
  const queue: Queue = { jobs: longestFirst, taken: new Int32Array(new SharedArrayBuffer(4)), folder, binary, daemon };
  const pending = new Map(jobs.map(({ index, source }) => [index, source]));
  let whyPending: unknown = "its thread ended early";
  const settle: OnReport = (index, report) => pending.delete(index) && onReport(index, report);

  const workers: Worker[] = [];
  while (script !== undefined && workers.length + 1 < Math.min(threads, jobs.length)) {
    const worker = new Worker(script, { argv: ["devnet", "run"], workerData: { traceQueue: queue } });
    workers.push(worker.on("message", (message: Parameters<OnReport>) => settle(...message)));
  }
  const ends = workers.map((worker) => once(worker, "exit").catch((error) => (whyPending = error)));
  void interrupted?.then(() => {
    whyPending = "interrupted";
    Atomics.store(queue.taken, 0, jobs.length);
    for (const worker of workers) worker.postMessage("interrupted");
  });
  await Promise.all([playQueue(queue, settle, interrupted), ...ends]);
  for (const [index, source] of pending) onReport(index, reportOfError(source, whyPending));
}

export const isWorkerThread = (): boolean => workerData?.traceQueue !== undefined;

/** What `devnet run` does in a thread that `playOnThreads` started. */
export async function playAsWorker(): Promise<void> {
  const queue: Queue = workerData.traceQueue;
  // Only the main thread hears signals.
  const interrupted = new Promise<void>((resolve) => parentPort?.once("message", () => resolve()).unref());
  await playQueue(queue, (...message) => parentPort?.postMessage(message), queue.folder ? interrupted : undefined);
}
