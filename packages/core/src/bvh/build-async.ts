import type { WorkerMessage } from './build-worker.ts';
import { build, type Built } from './build.ts';
import type { Soup } from './encode.ts';
import { UNIT_WORDS } from './layout.ts';

/** Below this many primitives a build takes about as long as starting a worker. */
const WORKER_THRESHOLD = 100_000;

export interface BuildControls {
  /** Called with fractions from 0 to 1. */
  onProgress?: (fraction: number) => void;
  signal?: AbortSignal;
}

/** Resolves to undefined if the worker cannot run, as under a content security policy that forbids workers. */
function buildInWorker(soup: Soup, { onProgress, signal }: BuildControls): Promise<Built | undefined> {
  const worker = new Worker(new URL('./build-worker.ts', import.meta.url), { type: 'module' });
  let abort: () => void;
  return new Promise<Built | undefined>((resolve, reject) => {
    abort = () => reject(signal!.reason);
    signal?.addEventListener('abort', abort);
    worker.onerror = (event) => {
      event.preventDefault();
      resolve(undefined);
    };
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) =>
      'built' in data ? resolve(data.built) : onProgress?.(data.progress);
    worker.postMessage(soup);
  }).finally(() => {
    signal?.removeEventListener('abort', abort);
    worker.terminate();
  });
}

/** Builds large structures in a worker, so that the page stays responsive. */
export async function buildAsync(soup: Soup, controls: BuildControls): Promise<Built> {
  controls.signal?.throwIfAborted();
  const isLarge = soup.primitives.length / UNIT_WORDS >= WORKER_THRESHOLD;
  const built =
    (isLarge && typeof Worker !== 'undefined' && (await buildInWorker(soup, controls))) || build(soup);
  controls.onProgress?.(1);
  return built;
}
