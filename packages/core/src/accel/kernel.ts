import layout from '../bvh/layout.wgsl?raw';
import type { Commands } from '../context/commands.ts';
import type { Gpu } from '../context/gpu.ts';
import prelude from './kernel.wgsl?raw';

const WORKGROUP_SIZE = 64;
const MAX_WORKGROUPS_ACROSS = 32768;

/** A compute shader that works on the heap. Binding 0 is the heap, 1 its parameters, and the rest its own. */
export class Kernel {
  private readonly gpu: Gpu;
  private readonly pipeline: GPUComputePipeline;

  constructor(gpu: Gpu, entryPoint: string, ...code: string[]) {
    this.gpu = gpu;
    const module = gpu.device.createShaderModule({
      label: entryPoint,
      code: [prelude, layout, ...code].join('\n'),
    });
    this.pipeline = gpu.device.createComputePipeline({
      label: entryPoint,
      layout: 'auto',
      compute: { module, entryPoint },
    });
  }

  /** Runs it for `count` items. Later runs see what this one wrote. */
  run(
    commands: Commands,
    count: number,
    parameters: Uint32Array<ArrayBuffer>,
    ...buffers: GPUBuffer[]
  ): void {
    if (count === 0) return;
    const resources = [this.gpu.heap.buffer, commands.upload(parameters, GPUBufferUsage.UNIFORM), ...buffers];
    const entries = resources.map((buffer, binding) => ({ binding, resource: { buffer } }));
    const workgroups = Math.ceil(count / WORKGROUP_SIZE);
    const pass = commands.encoder.beginComputePass({ label: this.pipeline.label });
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(
      0,
      this.gpu.device.createBindGroup({ layout: this.pipeline.getBindGroupLayout(0), entries }),
    );
    pass.dispatchWorkgroups(
      Math.min(workgroups, MAX_WORKGROUPS_ACROSS),
      Math.ceil(workgroups / MAX_WORKGROUPS_ACROSS),
    );
    pass.end();
  }
}
