import { build, type Built } from './build.ts';
import type { Soup } from './encode.ts';

export type WorkerMessage = { progress: number } | { built: Built };

const send = (message: WorkerMessage, transfer: Transferable[] = []): void =>
  self.postMessage(message, { transfer });

self.onmessage = ({ data }: MessageEvent<Soup>) => {
  const built = build(data, (progress) => send({ progress }));
  send({ built }, [built.words.buffer]);
};
