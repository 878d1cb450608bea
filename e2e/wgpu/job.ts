// What run.ts, in Node, hands to main.ts, in Deno.

export interface Shader {
  code: string;
  /** The compute pipelines that were made from it. */
  stages: { entryPoint?: string; constants?: Record<string, number> }[];
}

export interface Job {
  /** A regular expression for the names of the checks to run. */
  pattern: string;
  /** By the sample's name: its shaders, or why it gave none. */
  samples: Record<string, Shader[] | string>;
}

/** From now on, lists every shader module in `globalThis.shaders`. It is sent to pages as text, so it uses no import. */
export function recordShaders(): void {
  const shaders = new Map<GPUShaderModule, Shader>();
  Reflect.set(globalThis, 'shaders', shaders);
  const { prototype } = GPUDevice;
  const { createShaderModule } = prototype;
  prototype.createShaderModule = function (descriptor) {
    const module = createShaderModule.call(this, descriptor);
    shaders.set(module, { code: descriptor.code, stages: [] });
    return module;
  };
  for (const method of ['createComputePipeline', 'createComputePipelineAsync'] as const) {
    const create = prototype[method];
    Reflect.set(prototype, method, function (this: GPUDevice, descriptor: GPUComputePipelineDescriptor) {
      const { module, entryPoint, constants } = descriptor.compute;
      shaders.get(module)?.stages.push({ entryPoint, constants });
      return Reflect.apply(create, this, [descriptor]);
    });
  }
}
