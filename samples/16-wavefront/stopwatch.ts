import type { Context } from '@raylab/core';

const REMEMBERED = 15;

/** Times one kind of GPU work, from recording it until the queue is idle. */
export class Stopwatch {
  #times: number[] = [];

  async time(context: Context, work: () => void): Promise<void> {
    const start = performance.now();
    work();
    await context.device.queue.onSubmittedWorkDone();
    this.#times = [...this.#times, performance.now() - start].slice(-REMEMBERED);
  }

  reset(): void {
    this.#times = [];
  }

  /** The median of the latest times, which one slow frame cannot move. */
  get text(): string {
    const median = this.#times.toSorted((a, b) => a - b)[Math.floor((this.#times.length - 1) / 2)];
    return median === undefined ? 'not yet run' : `${median.toFixed(1)} ms`;
  }
}
