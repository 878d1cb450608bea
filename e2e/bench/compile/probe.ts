// Runs in a sample's page before the sample, and times every call that links or compiles its shaders.
import { Context } from '../../../packages/core/src/context/context.ts';

export interface CompileClock {
  /** When the first call began. */
  firstStart?: number;
  /** The time during which at least one was under way. */
  busyMs: number;
}

declare global {
  interface Window {
    compileClock: CompileClock;
  }
}

const clock: CompileClock = (window.compileClock = { busyMs: 0 });
let [underWay, busySince] = [0, 0];

function time<T extends object>(prototype: T, method: keyof T): void {
  const original = prototype[method] as (...args: unknown[]) => Promise<unknown>;
  Reflect.set(prototype, method, function (this: T, ...args: unknown[]) {
    if (underWay++ === 0) busySince = performance.now();
    clock.firstStart ??= busySince;
    return original.apply(this, args).finally(() => {
      if (--underWay === 0) clock.busyMs += performance.now() - busySince;
    });
  });
}

time(Context.prototype, 'createPipeline');
time(Context.prototype, 'createModule');
time(GPUDevice.prototype, 'createComputePipelineAsync');
time(GPUDevice.prototype, 'createRenderPipelineAsync');
