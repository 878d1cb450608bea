import type { Context } from '@raylab/core';
import code from './ripple.wgsl';

export interface Ripple {
  /** The vertices as of the last `move`. */
  positions: GPUBuffer;
  move(time: number): void;
}

/** Runs ripple.wgsl over a mesh's vertices. This is an ordinary WebGPU compute pass. */
export async function createRipple(context: Context, restPositions: Float32Array): Promise<Ripple> {
  const { device } = context;
  const rest = context.createBuffer(restPositions);
  const positions = context.createBuffer(restPositions);

  const shader = await context.createModule({ code });
  const pipeline = await device.createComputePipelineAsync({
    layout: shader.layout,
    compute: { module: shader.module },
  });

  function move(time: number): void {
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, shader.bindGroup(0, { rest, positions, time }));
    pass.dispatchWorkgroups(Math.ceil(restPositions.length / 3 / 64));
    pass.end();
    device.queue.submit([encoder.finish()]);
  }
  return { positions, move };
}
