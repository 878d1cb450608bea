import type { Bindings, Context, Pipeline, SbtEntries } from '@raylab/core';

export { default as OUT } from './out.wgsl?raw';

export function createOutput(context: Context): GPUBuffer {
  return context.createBuffer(4096);
}

/** The values that shaders gave to `put`. */
export async function readOutput(context: Context, output: GPUBuffer): Promise<number[]> {
  const bytes = await context.readBuffer(output);
  // WGSL may ignore the sign of zero. Adding 0 drops it.
  return [...new Float32Array(bytes, 4, new Uint32Array(bytes)[0])].map((value) => value + 0);
}

/** Runs one invocation of a pipeline that includes OUT, by default of its shader `main`. */
export async function launch(
  context: Context,
  pipeline: Pipeline,
  entries: Partial<SbtEntries> = {},
  bindings: Bindings = {},
): Promise<number[]> {
  const output = createOutput(context);
  const sbt = pipeline.createSbt({ rayGeneration: { shader: 'main' }, ...entries });
  pipeline.traceRays({ sbt, size: 1, bindings: { scene: null, ...bindings, output } });
  return readOutput(context, output);
}
