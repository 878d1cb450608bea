// Decides where builds run, so that they use every core and the page stays responsive:
//
//   a little work      in this thread
//   some more          in short pieces, shared between this thread and workers
//   a large build      in a worker, which shares it with others in the same way

import { build, isBuiltInParts, type BuildJob, type Built } from '../bvh/build.ts';
import { Pool } from './pool.ts';
import { shareBundles, shareParts, type Crew, type Errand } from './share.ts';

// Work is counted in primitives of the default builder, which gets through about 25,000 in a frame.
const LITTLE_WORK = 50_000;
const LARGE_BUILD = 100_000;
/** A tree that is built in parts holds this thread up only for its top and its encoding. */
const LARGE_BUILD_IN_PARTS = 250_000;
const BUNDLE_WORK = 4096;
const WORK_OF_A_TREE = 8;
const SPATIAL_WEIGHT = 20;
const MAX_THREADS = 8;

export interface BuildControls {
  /** Called with fractions from 0 to 1. */
  onProgress?: (fraction: number) => void;
  signal?: AbortSignal;
}

const pool = new Pool(() => new Worker(new URL('./build-worker.ts', import.meta.url), { type: 'module' }));

function workOf({ primitives, builder }: Errand): number {
  return WORK_OF_A_TREE + primitives * (builder === 'sbvh' ? SPATIAL_WEIGHT : 1);
}

function bundlesOf(errands: Errand[]): Errand[][] {
  const bundles: Errand[][] = [];
  let work = Infinity;
  for (const errand of errands) {
    if (work >= BUNDLE_WORK) {
      bundles.push([]);
      work = 0;
    }
    bundles[bundles.length - 1].push(errand);
    work += workOf(errand);
  }
  return bundles;
}

async function buildHere(job: BuildJob, crew: Crew): Promise<Built> {
  return isBuiltInParts(job) ? shareParts(job, crew) : build(job);
}

async function buildInWorker(job: BuildJob, crew: Crew): Promise<Built> {
  const { signal, onDone } = crew;
  const threads = pool.hired > 0 ? 1 : crew.threads;
  const leader = pool.hire();
  const stop = (): void => leader.stop();
  signal?.addEventListener('abort', stop);
  let reported = 0;
  const built = await leader.ask('whole', { job, threads }, (done) => {
    onDone(done - reported);
    reported = done;
  });
  signal?.removeEventListener('abort', stop);
  pool.release(leader);
  signal?.throwIfAborted();
  return built ?? buildHere(job, { ...crew, threads: 1 });
}

async function buildLarge(errands: Errand[], crew: Crew): Promise<Built[]> {
  const built: Built[] = [];
  let next = 0;
  const lanes = Math.min(crew.threads, errands.length);
  const laneCrew = { ...crew, threads: Math.floor(crew.threads / lanes) };
  const lane = async (): Promise<void> => {
    while (next < errands.length) {
      const i = next++;
      built[i] = await buildInWorker(errands[i].createJob(), laneCrew);
    }
  };
  // If one lane fails, the others take nothing new.
  await Promise.all(Array.from({ length: lanes }, lane)).finally(() => (next = Infinity));
  return built;
}

/** A lone errand's geometry is read before this returns. */
export async function buildAsync(errands: Errand[], { onProgress, signal }: BuildControls): Promise<Built[]> {
  signal?.throwIfAborted();
  const isLittle = errands.reduce((sum, errand) => sum + workOf(errand), 0) <= LITTLE_WORK;
  if (isLittle && errands.length <= 1) return errands.map((errand) => build(errand.createJob()));

  const total = errands.reduce((sum, { primitives }) => sum + primitives, 0);
  let done = 0;
  const crew: Crew = {
    pool,
    threads: isLittle ? 1 : Math.min(MAX_THREADS, globalThis.navigator?.hardwareConcurrency || 1),
    onDone: (count) => count > 0 && onProgress?.(Math.min(1, (done += count) / total)),
    signal,
  };
  if (errands.length === 1) {
    const job = errands[0].createJob();
    const isSmall = workOf(errands[0]) < (isBuiltInParts(job) ? LARGE_BUILD_IN_PARTS : LARGE_BUILD);
    return [await (isSmall ? buildHere(job, crew) : buildInWorker(job, crew))];
  }

  const isLarge = (errand: Errand): boolean => workOf(errand) >= LARGE_BUILD;
  const small = errands.filter((errand) => !isLarge(errand));
  const fromSmall = (await shareBundles(bundlesOf(small), crew)).values();
  const fromLarge = (await buildLarge(errands.filter(isLarge), crew)).values();
  return errands.map((errand) => (isLarge(errand) ? fromLarge : fromSmall).next().value!);
}
