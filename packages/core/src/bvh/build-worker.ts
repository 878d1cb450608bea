import { build, primitiveCountOf, type BuildJob, type Built } from './build.ts';

/** `done` counts primitives. */
export type WorkerMessage = { done: number } | { built: Built[] };

const send = (message: WorkerMessage, transfer: Transferable[] = []): void =>
  self.postMessage(message, { transfer });

self.onmessage = ({ data: jobs }: MessageEvent<BuildJob[]>) => {
  const step = jobs.reduce((sum, job) => sum + primitiveCountOf(job), 0) / 100;
  let [finished, reported] = [0, 0];
  const built = jobs.map((job) => {
    const result = build(job, (done) => {
      if (finished + done >= reported + step) send({ done: (reported = finished + done) });
    });
    finished += primitiveCountOf(job);
    return result;
  });
  send(
    { built },
    built.map(({ words }) => words.buffer),
  );
};
