import code from './copy.wgsl?raw';

const MAX_WORKGROUPS = 4096;
const kernels = new WeakMap<GPUDevice, GPUComputePipeline>();

/** A new storage buffer with what a bound one holds at this point of the encoder. */
export function copyBuffer(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  source: GPUBufferBinding,
): GPUBuffer {
  const { buffer, offset = 0, size = buffer.size - offset } = source;
  const { STORAGE, COPY_SRC, COPY_DST } = GPUBufferUsage;
  const copy = device.createBuffer({ label: 'inspector copy', size, usage: STORAGE | COPY_SRC | COPY_DST });
  if (buffer.usage & COPY_SRC) {
    encoder.copyBufferToBuffer(buffer, offset, copy, 0, size);
    return copy;
  }

  // WebGPU will not copy this buffer, but a shader may read it.
  if (!kernels.has(device)) {
    const module = device.createShaderModule({ code });
    kernels.set(device, device.createComputePipeline({ layout: 'auto', compute: { module } }));
  }
  const kernel = kernels.get(device)!;
  const entries = [source, { buffer: copy }].map((resource, binding) => ({ binding, resource }));
  const pass = encoder.beginComputePass();
  pass.setPipeline(kernel);
  pass.setBindGroup(0, device.createBindGroup({ layout: kernel.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(Math.min(Math.ceil(size / 256), MAX_WORKGROUPS));
  pass.end();
  return copy;
}

/** The buffer range that a binding's value stands for, if it is one. */
export function rangeOf(value: unknown): GPUBufferBinding | undefined {
  if (value instanceof GPUBuffer) return { buffer: value };
  const range = value as GPUBufferBinding | null | undefined;
  return range?.buffer instanceof GPUBuffer ? range : undefined;
}
