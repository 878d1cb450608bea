import { buildMany, primitiveCountOf, type BuildJob, type Built } from './build.ts';

/** `done` counts primitives. */
export type WorkerMessage = { done: number } | { built: Built[] };

const send = (message: WorkerMessage, transfer: Transferable[] = []): void =>
  self.postMessage(message, { transfer });

self.onmessage = ({ data: jobs }: MessageEvent<BuildJob[]>) => {
  const step = jobs.reduce((sum, job) => sum + primitiveCountOf(job), 0) / 100;
  let reported = 0;
  const built = buildMany(jobs, (done) => {
    if (done >= reported + step) send({ done: (reported = done) });
  });
  send({ built }, [...new Set(built.map(({ words }) => words.buffer))]);
};
