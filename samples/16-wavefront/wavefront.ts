import type { Bindings, Context, Module } from '@raylab/core';
import type { PathScene } from '@raylab/shared/path-tracer';
import closeCode from './close.wgsl';
import kernelsCode from './kernels.wgsl';
import queuesCode from './queues.wgsl';

// #region wave-size
/** How many paths are under way at once. A larger picture takes several waves. */
const WAVE_SIZE = 1 << 18;
// #endregion wave-size
/** At least the size of `Slot` in kernels.wgsl, which is 224. Raise it if you add fields. */
const SLOT_BYTES = 256;
/** What comes before `entries` in queues.wgsl. */
const COUNTER_BYTES = 24;

/** The kernel that empties each queue, in the order of the constants in queues.wgsl. */
const CONSUMERS = ['extend', 'shade', 'connect'];
const [TO_EXTEND, TO_SHADE, TO_CONNECT] = [0, 1, 2];

/** Adds one sample to each pixel, as a single kernel does. */
export type Wavefront = (size: [number, number], bindings: Bindings, maxBounces: number) => void;

export async function createWavefront(
  context: Context,
  scene: PathScene,
  workgroupSize: number,
): Promise<Wavefront> {
  const { device } = context;
  const compile = (
    { layout, module }: Module,
    entryPoint: string,
    constants: object,
  ): Promise<GPUComputePipeline> =>
    device.createComputePipelineAsync({
      label: entryPoint,
      layout,
      compute: { module, entryPoint, constants: { ...constants, WORKGROUP_SIZE: workgroupSize } },
    });

  // A dispatch may not bind for writing the buffer that gives its own size, so `close` has a module to itself.
  const kernels = await context.createModule({ code: [kernelsCode, queuesCode, ...scene.code] });
  const closing = await context.createModule({ code: [closeCode, queuesCode] });
  const [[generate, finish, ...consumers], closers] = await Promise.all([
    Promise.all(['generate', 'finish', ...CONSUMERS].map((name) => compile(kernels, name, scene.constants))),
    Promise.all(CONSUMERS.map((_, queue) => compile(closing, 'close', { QUEUE: queue }))),
  ]);

  const slots = context.createBuffer(WAVE_SIZE * SLOT_BYTES, 'slots');
  const queues = context.createBuffer(COUNTER_BYTES + CONSUMERS.length * WAVE_SIZE * 4, 'queues');
  const workgroups = context.createBuffer(12, 'workgroups');

  function traceWave(bindings: Bindings, count: number, maxBounces: number): void {
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    const kernelGroups = [0, 1, 2, 3].map((group) => kernels.bindGroup(group, bindings));
    const closingGroups = [0, 1, 2, 3].map((group) => closing.bindGroup(group, { queues, workgroups }));
    const use = (pipeline: GPUComputePipeline, groups: GPUBindGroup[]): void => {
      pass.setPipeline(pipeline);
      groups.forEach((group, index) => pass.setBindGroup(index, group));
    };

    // #region schedule
    const runOnAll = (kernel: GPUComputePipeline): void => {
      use(kernel, kernelGroups);
      pass.dispatchWorkgroups(Math.ceil(count / workgroupSize));
    };
    const drain = (queue: number): void => {
      use(closers[queue], closingGroups);
      pass.dispatchWorkgroups(1);
      use(consumers[queue], kernelGroups);
      pass.dispatchWorkgroupsIndirect(workgroups, 0);
    };

    runOnAll(generate);
    drain(TO_EXTEND);
    for (let bounce = 0; bounce < maxBounces; bounce++) {
      drain(TO_SHADE);
      drain(TO_CONNECT);
      drain(TO_EXTEND);
    }
    runOnAll(finish);
    // #endregion schedule

    pass.end();
    device.queue.submit([encoder.finish()]);
  }

  return ([width, height], bindings, maxBounces) => {
    for (let firstPixel = 0; firstPixel < width * height; firstPixel += WAVE_SIZE) {
      const wave = { firstPixel, count: Math.min(WAVE_SIZE, width * height - firstPixel) };
      traceWave({ ...scene.bindings, ...bindings, slots, queues, wave }, wave.count, maxBounces);
    }
  };
}
