// Traces a list of rays and tells what happened to each. Data steers the shaders, so most cases need none of their own.
import type { Context, Tlas } from '@raylab/core';
import io from './probe-io.wgsl?raw';
import stages from './probe.wgsl?raw';
import query from './query-probe.wgsl?raw';
import queryStages from './query-stages.wgsl?raw';
import { shared } from './suite.ts';

export type Vector = readonly number[];

/** By default it starts at (0.25, 0.25, 0) and runs along -z, through the triangles of `layers`. */
export interface Ray {
  origin?: Vector;
  dir?: Vector;
  tmin?: number;
  tmax?: number;
  flags?: number;
  mask?: number;
  /** Offset, stride and miss index. */
  sbt?: Vector;
}

export const [ACCEPT, IGNORE, TERMINATE] = [0, 1, 2];

/** A hit record: see `Script` in probe-io.wgsl. Its tag is its index. */
export interface Script {
  group?: keyof typeof hitGroups;
  verdict?: number;
  ignoresOdd?: boolean;
  ignoresOddKinds?: boolean;
  reports?: number[];
  firstSphere?: number;
}

export interface Tables {
  hit?: (Script | null)[];
  /** The tags of the miss records. */
  miss?: (number | null)[];
  spheres?: Vector[];
}

const hitGroups = {
  triangles: { closestHit: 'onHit', anyHit: 'onCandidate' },
  boxes: { closestHit: 'onHit', anyHit: 'onCandidate', intersection: 'onBox' },
  closestHitOnly: { closestHit: 'onHit' },
  anyHitOnly: { anyHit: 'onCandidate' },
  intersectionOnly: { intersection: 'onBox' },
  boxesWithoutAnyHit: { closestHit: 'onHit', intersection: 'onBox' },
  empty: {},
};

export const probeDescriptor = {
  code: [
    { name: 'probe-io.wgsl', code: io },
    { name: 'probe.wgsl', code: stages },
  ],
  hitGroups,
};
export const probePipeline = shared((context) => context.createPipeline(probeDescriptor));

const OUTCOME_FLOATS = 148;

function packRays(rays: Ray[]): Float32Array {
  const floats = new Float32Array(16 * rays.length);
  const words = new Uint32Array(floats.buffer);
  rays.forEach((ray, i) => {
    const { origin = [0.25, 0.25, 0], dir = [0, 0, -1], tmin = 0, tmax = 100 } = ray;
    floats.set([...origin, tmin, ...dir, tmax], 16 * i);
    words.set([ray.flags ?? 0, ray.mask ?? 0xff, ...(ray.sbt ?? [0, 0, 0])], 16 * i + 8);
  });
  return floats;
}

function recordOf(script: Script | null, tag: number) {
  const { reports = [], verdict = ACCEPT, firstSphere = 0 } = script ?? {};
  return {
    tag,
    verdict,
    ignores_odd: script?.ignoresOdd ?? false,
    ignores_odd_kinds: script?.ignoresOddKinds ?? false,
    reports: [0, 1, 2, 3].map((i) => reports[i] ?? 0),
    report_count: reports.length,
    first_sphere: firstSphere,
  };
}

function readSeen(floats: number[]) {
  const [instance, geometry, primitive, customIndex, kind, hitKind, front, sbtOffset, u, v, t, tag] = floats;
  return {
    ...{ instance, geometry, primitive, customIndex, kind, hitKind, sbtOffset, u, v, t, tag },
    front: front === 1,
    attributes: floats.slice(12, 14),
    ...{ flags: floats[14], mask: floats[15], tmin: floats[19], tmax: floats[23] },
    ...{ origin: floats.slice(16, 19), dir: floats.slice(20, 23) },
    ...{ objectOrigin: floats.slice(24, 27), objectDir: floats.slice(28, 31) },
  };
}

function readOutcome(floats: number[]) {
  const [closestHits, misses, anyHits, intersections] = floats;
  const matrix = (at: number, columns: number) =>
    floats.slice(at, at + 4 * columns).filter((_, i) => i % 4 < 3);
  return {
    ...{ closestHits, misses, anyHits, intersections },
    returned: floats.slice(4, 8).map(Boolean),
    ...readSeen(floats.slice(8)),
    anyHit: readSeen(floats.slice(40)),
    intersection: readSeen(floats.slice(72)),
    ...{ objectToWorld: matrix(104, 4), worldToObject: matrix(120, 4), vertices: matrix(136, 3) },
  };
}

export type Outcome = ReturnType<typeof readOutcome>;

/** For each ray the hit's t, or null if closest-hit did not run. */
export const distances = (outcomes: Outcome[]) =>
  outcomes.map(({ closestHits, t }) => (closestHits ? t : null));

function createBindings(context: Context, scene: Tlas | null, rays: Ray[], { spheres = [] }: Tables) {
  return {
    scene,
    rays: context.createBuffer(packRays(rays)),
    outcomes: context.createBuffer(4 * OUTCOME_FLOATS * rays.length),
    spheres: context.createBuffer(new Float32Array(spheres.flat())),
  };
}

async function readOutcomes(context: Context, buffer: GPUBuffer): Promise<Outcome[]> {
  const floats = new Float32Array(await context.readBuffer(buffer));
  return Array.from({ length: floats.length / OUTCOME_FLOATS }, (_, i) =>
    readOutcome(Array.from(floats.subarray(i * OUTCOME_FLOATS, (i + 1) * OUTCOME_FLOATS))),
  );
}

export type Tracer = (
  context: Context,
  scene: Tlas | null,
  rays: Ray[],
  tables?: Tables,
) => Promise<Outcome[]>;

/** A tracer for probe.wgsl, or for a variation of its pipeline. */
export function tracerFor(getPipeline: typeof probePipeline): Tracer {
  return async (context, scene, rays, tables = {}) => {
    const { hit = [{}], miss = [0] } = tables;
    const pipeline = await getPipeline(context);
    const sbt = pipeline.createSbt({
      rayGeneration: { shader: 'probe' },
      miss: miss.map((record) => (record === null ? null : { shader: 'onMiss', record })),
      hit: hit.map((script, tag) => {
        const group = script?.group ?? (script?.reports ? 'boxes' : 'triangles');
        return script && { group, record: group === 'empty' ? undefined : recordOf(script, tag) };
      }),
    });
    const bindings = createBindings(context, scene, rays, tables);
    pipeline.traceRays({ sbt, size: rays.length, bindings });
    return readOutcomes(context, bindings.outcomes);
  };
}

export const trace = tracerFor(probePipeline);

const queryModule = shared((context) => context.createModule({ code: [io, query, queryStages] }));
const computeQuery = shared(async (context) => {
  const { module, layout } = await queryModule(context);
  return context.device.createComputePipeline({ layout, compute: { module, entryPoint: 'inCompute' } });
});
const fragmentQuery = shared(async (context) => {
  const { module, layout } = await queryModule(context);
  return context.device.createRenderPipeline({
    layout,
    vertex: { module, entryPoint: 'cover' },
    fragment: { module, entryPoint: 'inFragment', targets: [{ format: 'r8unorm' }] },
  });
});
const rayGenerationQuery = shared((context) =>
  context.createPipeline({
    code: [io, query, '@ray_generation fn main(launch: Launch) { runQuery(launch.id.x); }'],
  }),
);

export function queryIn(stage: 'compute' | 'fragment' | 'ray generation'): Tracer {
  return async (context, scene, rays, tables = {}) => {
    const { device } = context;
    const owner = await (stage === 'ray generation' ? rayGenerationQuery : queryModule)(context);
    const scripts = owner.createBuffer('scripts', (tables.hit ?? [{}]).map(recordOf));
    const bindings = { ...createBindings(context, scene, rays, tables), scripts };
    const encoder = device.createCommandEncoder();
    if (owner.kind === 'pipeline') {
      const sbt = owner.createSbt({ rayGeneration: { shader: 'main' } });
      owner.traceRays({ sbt, size: rays.length, bindings, encoder });
    } else if (stage === 'compute') {
      const pass = encoder.beginComputePass();
      pass.setPipeline(await computeQuery(context));
      pass.setBindGroup(0, owner.bindGroup(0, bindings));
      pass.dispatchWorkgroups(Math.ceil(rays.length / 64));
      pass.end();
    } else {
      const usage = GPUTextureUsage.RENDER_ATTACHMENT;
      const view = device.createTexture({ size: [rays.length, 1], format: 'r8unorm', usage }).createView();
      const pass = encoder.beginRenderPass({
        colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }],
      });
      pass.setPipeline(await fragmentQuery(context));
      pass.setBindGroup(0, owner.bindGroup(0, bindings));
      pass.draw(3);
      pass.end();
    }
    device.queue.submit([encoder.finish()]);
    return readOutcomes(context, bindings.outcomes);
  };
}
