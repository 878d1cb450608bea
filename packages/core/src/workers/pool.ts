// Workers, and the messages to and from them. build-worker.ts is the other end.

import type { BuildJob, Built } from '../bvh/build.ts';
import type { Plot } from '../bvh/parts.ts';
import type { FittedBvh } from '../bvh/tree.ts';
import type { PackedBuilds, PackedJobs } from './bundle.ts';

/** A worker whose code is warm builds several times as fast, so one is kept for a while. */
const KEEP_WORKER_MS = 3000;

/** What a worker can do: each task's input and output. */
export interface Tasks {
  whole: [{ job: BuildJob; threads: number }, Built];
  subtree: [Plot, FittedBvh];
  bundle: [PackedJobs, PackedBuilds];
}

export type Request = { [Task in keyof Tasks]: { task: Task; input: Tasks[Task][0] } }[keyof Tasks];
/** `done` counts primitives. */
export type Reply = { done: number } | { output: Tasks[keyof Tasks][1] };

/** The memory of a message's own arrays, which then moves instead of being copied. */
export function buffersOf(message: object): Transferable[] {
  return Object.values(message)
    .filter(ArrayBuffer.isView)
    .map(({ buffer }) => buffer as ArrayBuffer);
}

interface Waiter {
  resolve(output?: unknown): void;
  onLeaf?(done: number): void;
}

/** One worker. It answers in the order that it was asked. */
export class Helper {
  private worker?: Worker;
  private readonly waiters: Waiter[] = [];

  constructor(spawn: () => Worker) {
    try {
      this.worker = spawn();
    } catch {
      return;
    }
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.stop();
    };
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('done' in data) this.waiters[0]?.onLeaf?.(data.done);
      else this.waiters.shift()?.resolve(data.output);
    };
  }

  get isAlive(): boolean {
    return this.worker !== undefined;
  }

  /** Resolves to undefined if the worker is stopped or cannot run, as under a content security policy. */
  ask<Task extends keyof Tasks>(
    task: Task,
    input: Tasks[Task][0],
    onLeaf?: Waiter['onLeaf'],
  ): Promise<Tasks[Task][1] | undefined> {
    return new Promise((resolve) => {
      if (!this.worker) return resolve(undefined);
      this.worker.postMessage({ task, input }, buffersOf(input));
      this.waiters.push({ resolve, onLeaf });
    });
  }

  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { resolve } of this.waiters.splice(0)) resolve();
  }
}

export class Pool {
  /** How many are at work. */
  hired = 0;
  private readonly spawn: () => Worker;
  private readonly idle = new Map<Helper, ReturnType<typeof setTimeout>>();

  constructor(spawn: () => Worker) {
    this.spawn = spawn;
  }

  hire(): Helper {
    this.hired++;
    for (const [helper, timer] of this.idle) {
      clearTimeout(timer);
      this.idle.delete(helper);
      if (helper.isAlive) return helper;
    }
    return new Helper(this.spawn);
  }

  release(helper: Helper): void {
    this.hired--;
    if (!helper.isAlive) return;
    const dismiss = (): void => {
      this.idle.delete(helper);
      helper.stop();
    };
    this.idle.set(helper, setTimeout(dismiss, KEEP_WORKER_MS));
  }
}
