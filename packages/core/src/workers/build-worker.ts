import { Arena } from '../bvh/arena.ts';
import { build, isBuiltInParts, primitiveCountOf, type BuildJob, type Built } from '../bvh/build.ts';
import { buildSubtree } from '../bvh/parts.ts';
import { buildBundle, packBuilds, unpackJobs, type PackedBuilds, type PackedJobs } from './bundle.ts';
import { buffersOf, Pool, type Reply, type Request, type Tasks } from './pool.ts';
import { shareParts } from './share.ts';

/** A worker that leads a large build has helpers of its own, which end when it does. */
const pool = new Pool(() => new Worker(self.location.href, { type: 'module' }));
const [scratch, results] = [new Arena(), new Arena()];

function answer(output: Tasks[keyof Tasks][1]): void {
  self.postMessage({ output } satisfies Reply, { transfer: buffersOf(output) });
}

function buildPacked(jobs: PackedJobs): PackedBuilds {
  results.reset();
  return packBuilds(buildBundle(unpackJobs(jobs), scratch, results));
}

async function buildWhole(job: BuildJob, threads: number): Promise<Built> {
  const step = primitiveCountOf(job) / 100;
  let [total, reported] = [0, 0];
  const onLeaf = (done: number): void => {
    if (done >= reported + step) self.postMessage({ done: (reported = done) } satisfies Reply);
  };
  if (!isBuiltInParts(job)) return build(job, onLeaf);
  return shareParts(job, { pool, threads, onDone: (count) => onLeaf((total += count)) });
}

self.onmessage = ({ data: { task, input } }: MessageEvent<Request>) => {
  if (task === 'subtree') answer(buildSubtree(input));
  if (task === 'bundle') answer(buildPacked(input));
  if (task === 'whole') buildWhole(input.job, input.threads).then(answer, reportError);
};
