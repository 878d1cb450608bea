// Runs large builds in workers, so that the page stays responsive.

import type { WorkerMessage } from './build-worker.ts';
import { buildMany, primitiveCountOf, type BuildJob, type Built } from './build.ts';

/** About as many primitives as the default builder gets through in a few frames. */
const WORKER_THRESHOLD = 100_000;
/** Spatial splits take this many times as long. */
const SPATIAL_WEIGHT = 20;
const MAX_WORKERS = 8;
/** A worker whose code is warm builds twice as fast, so one is kept for a while. */
const KEEP_WORKER_MS = 3000;

export interface BuildControls {
  /** Called with fractions from 0 to 1. */
  onProgress?: (fraction: number) => void;
  signal?: AbortSignal;
}

const idleWorkers = new Map<Worker, ReturnType<typeof setTimeout>>();

function hireWorker(): Worker {
  for (const [worker, timer] of idleWorkers) {
    clearTimeout(timer);
    idleWorkers.delete(worker);
    return worker;
  }
  return new Worker(new URL('./build-worker.ts', import.meta.url), { type: 'module' });
}

function releaseWorker(worker: Worker): void {
  const dismiss = (): void => {
    idleWorkers.delete(worker);
    worker.terminate();
  };
  worker.onmessage = worker.onerror = null;
  idleWorkers.set(worker, setTimeout(dismiss, KEEP_WORKER_MS));
}

/** Resolves to undefined if the worker cannot run, as under a content security policy that forbids workers. */
async function buildInWorker(
  jobs: BuildJob[],
  onDone: (done: number) => void,
  signal?: AbortSignal,
): Promise<Built[] | undefined> {
  let worker: Worker | undefined;
  let built: Built[] | undefined;
  let abort = (): void => {};
  try {
    await new Promise<void>((resolve, reject) => {
      abort = reject;
      signal?.addEventListener('abort', abort);
      worker = hireWorker();
      worker.onerror = (event) => reject(event.preventDefault());
      worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
        if ('done' in data) return onDone(data.done);
        built = data.built;
        resolve();
      };
      worker.postMessage(jobs);
    });
    releaseWorker(worker!);
  } catch {
    worker?.terminate();
  }
  signal?.removeEventListener('abort', abort);
  signal?.throwIfAborted();
  return built;
}

function workOf(job: BuildJob): number {
  return primitiveCountOf(job) * (job.method === 'sbvh' ? SPATIAL_WEIGHT : 1);
}

/** Consecutive jobs, in shares of about equal work: one for each worker. */
function shareOut(jobs: BuildJob[], work: number): BuildJob[][] {
  const workers = Math.min(
    MAX_WORKERS,
    navigator.hardwareConcurrency || 1,
    Math.ceil(work / WORKER_THRESHOLD),
  );
  const shares: BuildJob[][] = Array.from({ length: workers }, () => []);
  let before = 0;
  for (const job of jobs) {
    shares[Math.min(workers - 1, Math.floor((before / work) * workers))].push(job);
    before += workOf(job);
  }
  return shares.filter((share) => share.length > 0);
}

export async function buildAsync(jobs: BuildJob[], { onProgress, signal }: BuildControls): Promise<Built[]> {
  signal?.throwIfAborted();
  const work = jobs.reduce((sum, job) => sum + workOf(job), 0);
  if (work < WORKER_THRESHOLD || typeof Worker === 'undefined') return buildMany(jobs);

  const total = jobs.reduce((sum, job) => sum + primitiveCountOf(job), 0);
  let done = 0;
  const results = shareOut(jobs, work).map(async (share) => {
    let shareDone = 0;
    const onDone = (count: number): void => {
      done += count - shareDone;
      shareDone = count;
      onProgress?.(done / total);
    };
    return (await buildInWorker(share, onDone, signal)) ?? buildMany(share);
  });
  return (await Promise.all(results)).flat();
}
