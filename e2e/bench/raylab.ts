import type { Context, Tlas } from '@raylab/core';
import closestCode from './closest.wgsl?raw';
import type { Shape } from './geometry.ts';
import queryCode from './query.wgsl?raw';
import raysCode from './rays.wgsl?raw';
import shadowCode from './shadow.wgsl?raw';
import { HIT_FLOATS, RAY_FLOATS, type Build, type Query, type Tracer } from './tracer.ts';

export interface RaylabScene extends Build {
  tlas: Tlas;
  destroy(): void;
}

/** Makes a tracer from shaders that were compiled once, for all scenes. */
export type TracerFactory = (tlas: Tlas, rays: Float32Array) => Tracer;

type Bindings = { scene: Tlas; rays: GPUBuffer; hits: GPUBuffer };

const WORKGROUP_SIZE = 64;
const common = { name: 'rays.wgsl', code: raysCode };

export async function buildRaylabScene(
  context: Context,
  shapes: Shape[],
  flags: number,
): Promise<RaylabScene> {
  const start = performance.now();
  const blases = await Promise.all(
    shapes.map(({ positions, indices }) =>
      context.buildBlas({ geometries: [{ positions, indices }], flags }),
    ),
  );
  await context.finish();
  const blasMs = performance.now() - start;
  const instances = shapes.flatMap((shape, i) =>
    shape.transforms.map((transform) => ({ blas: blases[i], transform })),
  );
  const tlas = await context.buildTlas({ instances, flags });
  await context.finish();
  const totalMs = performance.now() - start;

  const structures = [tlas, ...blases];
  const bytes = structures.reduce((sum, { statistics }) => sum + statistics.bytes, 0);
  return {
    tlas,
    blasMs,
    totalMs,
    bytes,
    destroy: () => structures.forEach((structure) => structure.destroy()),
  };
}

export async function compilePipeline(context: Context, query: Query): Promise<TracerFactory> {
  const isClosest = query === 'closest';
  const pipeline = await context.createPipeline({
    code: [common, { name: `${query}.wgsl`, code: isClosest ? closestCode : shadowCode }],
    hitGroups: isClosest ? { record: { closestHit: 'onHit' } } : {},
  });
  const sbt = pipeline.createSbt({
    rayGeneration: { shader: 'generate' },
    miss: [{ shader: 'onMiss' }],
    hit: [isClosest ? { group: 'record' } : null],
  });
  return tracerFactory(context, (bindings, count) => pipeline.traceRays({ sbt, size: [count], bindings }));
}

export async function compileRayQuery(context: Context, query: Query): Promise<TracerFactory> {
  const { device } = context;
  const linked = await context.createModule({ code: [common, { name: 'query.wgsl', code: queryCode }] });
  const pipeline = await device.createComputePipelineAsync({
    layout: linked.layout,
    compute: { module: linked.module, entryPoint: query },
  });
  return tracerFactory(context, (bindings, count) => {
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, linked.bindGroup(0, bindings));
    pass.dispatchWorkgroups(count / WORKGROUP_SIZE);
    pass.end();
    device.queue.submit([encoder.finish()]);
  });
}

function tracerFactory(context: Context, submit: (bindings: Bindings, count: number) => void): TracerFactory {
  return (tlas, rayData) => {
    const count = rayData.length / RAY_FLOATS;
    const rays = context.createBuffer(rayData, 'rays');
    const hits = context.createBuffer(4 * HIT_FLOATS * count, 'hits');
    return {
      submit: () => submit({ scene: tlas, rays, hits }, count),
      readHits: async () => new Float32Array(await context.readBuffer(hits)),
      destroy: () => [rays, hits].forEach((buffer) => buffer.destroy()),
    };
  };
}
