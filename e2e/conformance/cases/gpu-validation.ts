// Mistakes that only show on the GPU. With validation each is explained; without, it is harmless.
import { RayFlags, type Context, type SbtEntries } from '@raylab/core';
import { createOutput, OUT, readOutput } from '../support/launch.ts';
import code from '../support/mistakes.wgsl?raw';
import { probePipeline, queryIn, trace } from '../support/probe.ts';
import { layers, sceneOf, slab, type Part } from '../support/scenes.ts';
import { expect, expectError, shared, test } from '../support/suite.ts';

const hitGroups = {
  lit: { closestHit: 'shade' },
  mirror: { closestHit: 'reflect' },
  shadow: { anyHit: 'filterShadow' },
  smooth: { closestHit: 'shadeNormal' },
  ball: { intersection: 'report', closestHit: 'shade' },
  smoothBall: { intersection: 'report', closestHit: 'shadeNormal' },
};
const mistakes = shared((context) =>
  context.createPipeline({ code: [OUT, { name: 'mistakes.wgsl', code }], hitGroups, maxCallableDepth: 3 }),
);

interface Mistake {
  part?: Part;
  entries?: Partial<SbtEntries>;
  plan?: object;
  originZ?: number;
  /** What the payload holds afterwards: -1 if no shader touched it, 0 after a miss, and 2 after a plain hit. */
  result: number;
  report: [code: string, ...phrases: string[]];
}

async function make(
  context: Context,
  { part, entries, plan, originZ = 0 }: Partial<Mistake>,
): Promise<number[]> {
  const pipeline = await mistakes(context);
  const tables = { miss: [{ shader: 'sky' }], hit: [{ group: 'lit' }], callable: [null], ...entries };
  const output = createOutput(context);
  const bindings = {
    output,
    scene: await sceneOf(context, part ?? { positions: layers(2), flags: 0 }),
    plan: { flags: 0, dir: [0, 0, -1], tmin: 0, sbt: [0, 1, 0], callable: 0, ...plan },
    origin_z: context.createBuffer(new Float32Array([originZ])),
  };
  pipeline.traceRays({
    sbt: pipeline.createSbt({ rayGeneration: { shader: 'main' }, ...tables }),
    size: [5, 4, 3],
    bindings,
  });
  return readOutput(context, output);
}

const box = { geometries: [{ aabbs: slab(1, 3) }] };
const ball = (record: number, group = 'ball') => ({ hit: [{ group, record }] });

const MISTAKES: Record<string, Mistake> = {
  'a hit index past the table': {
    part: { geometries: [{ positions: [] }, { positions: layers(2) }], sbtOffset: 3 },
    entries: { hit: new Array(4).fill({ group: 'lit' }) },
    plan: { sbt: [0, 2, 0] },
    result: -1,
    report: [
      'sbt-index-out-of-range',
      "traceRay in 'shoot' (called by 'main'",
      'hit record 5 = instance offset 3 + geometry 1 x stride 2 + offset 0, but the table has 4',
    ],
  },
  'a miss index past the table': {
    plan: { tmin: 3, sbt: [0, 0, 0xffff] },
    result: -1,
    report: ['sbt-index-out-of-range', 'miss record 65535', 'the table has 1'],
  },
  'a callable index past the table': {
    plan: { callable: 0xffffffff },
    result: 2,
    report: ['sbt-index-out-of-range', "executeCallable in 'main'", 'callable record 4294967295'],
  },
  'an any-hit shader for another payload': {
    entries: { hit: [{ group: 'lit' }, { group: 'shadow' }] },
    plan: { sbt: [1, 1, 0] },
    result: -1,
    report: ['payload-type-mismatch', 'hit record 1', "'filterShadow'", 'Radiance', 'Shadow'],
  },
  'a miss shader for another payload': {
    entries: { miss: [{ shader: 'unblocked' }] },
    plan: { tmin: 3 },
    result: -1,
    report: ['payload-type-mismatch', 'miss record 0', "'unblocked'", 'Radiance', 'Shadow'],
  },
  'a callable for another type': {
    entries: { callable: [{ shader: 'darken' }] },
    result: 2,
    report: ['payload-type-mismatch', 'callable record 0', "'darken'", 'Radiance', 'Shadow'],
  },
  'reading other attributes than were reported': {
    part: box,
    entries: ball(0, 'smoothBall'),
    result: 6,
    report: ['attribute-type-mismatch', "'shadeNormal'", 'vec3<f32>', 'u32'],
  },
  "reading other attributes than a triangle's": {
    entries: { hit: [{ group: 'smooth' }] },
    result: 6,
    report: ['attribute-type-mismatch', "'shadeNormal'", 'two floats'],
  },
  'a procedural group for a triangle': {
    entries: ball(0),
    result: 2,
    report: ['hit-group-kind-mismatch', "'ball'", 'hit record 0 =', 'triangle'],
  },
  'a triangle group for a box': {
    part: box,
    result: 0,
    report: ['hit-group-kind-mismatch', "'lit'", 'AABB'],
  },
  'a hit kind above 127': {
    part: box,
    entries: ball(128),
    result: 2,
    report: ['invalid-hit-kind', "'report'", '128'],
  },
  'a trace past the recursion limit': {
    entries: { hit: [{ group: 'mirror' }] },
    result: 5,
    report: ['recursion-too-deep', "'reflect'", 'depth 2', 'maxRecursionDepth is 1'],
  },
  'endless calls': {
    entries: { callable: [{ shader: 'forever' }] },
    result: 32,
    report: ['recursion-too-deep', "'forever'", 'maxCallableDepth is 3'],
  },
  'a NaN in a ray': { originZ: NaN, result: 0, report: ['invalid-ray', 'origin (0.25, 0.25, NaN)'] },
  'conflicting ray flags': {
    plan: { flags: 0x30 },
    result: 0,
    report: ['invalid-flags', 'CULL_BACK_FACING | CULL_FRONT_FACING'],
  },
};

for (const [name, mistake] of Object.entries(MISTAKES)) {
  test(`${name} is explained, and harmless without validation`, async ({ context, unchecked, reports }) => {
    expect(await make(context, mistake)).eql([mistake.result]);
    const [report, ...others] = await reports();
    expectError(report, ...mistake.report, 'at launch id (3, 2, 1)');
    expect(others).eql([]);
    const { file, line, column } = report.location!;
    expect(file).equal('mistakes.wgsl');
    expect(code.split('\n')[line - 1].slice(column - 1)).match(/^(traceRay|executeCallable)\(/);

    // It is reported once, however many frames repeat it.
    await make(context, mistake);
    expect(await make(unchecked, mistake)).eql([mistake.result]);
  });
}

test('of all combinations of ray flags, just the valid ones pass', async ({ context, reports }) => {
  const atMostOne = (flags: number, ...bits: number[]) => bits.filter((bit) => flags & bit).length <= 1;
  const isValid = (flags: number) =>
    flags < 0x400 &&
    atMostOne(flags, 1, 2, 0x40, 0x80) &&
    atMostOne(flags, 0x10, 0x20, 0x100) &&
    atMostOne(flags, 0x100, 0x200);
  const rays = Array.from({ length: 0x420 }, (_, flags) => ({ flags }));
  await trace(
    context,
    null,
    rays.filter(({ flags }) => isValid(flags)),
  );
  expect(await reports()).eql([]);
  const invalid = rays.filter(({ flags }) => !isValid(flags));
  await trace(context, null, invalid);
  expectError((await reports())[0], 'invalid-flags', `and in ${invalid.length - 1} more invocations`);
});

test("an invalid ray in the user's own compute shader is explained", async ({ context, reports }) => {
  const [outcome] = await queryIn('compute')(context, null, [{ tmin: 3, tmax: 1 }]);
  expect(outcome.misses).equal(1);
  expectError((await reports())[0], 'invalid-ray', "rayQueryInitialize in 'runQuery'", 'tmin 3', 'tmax 1');
});

test('without validation the checks are absent from the WGSL', async ({ context, unchecked }) => {
  for (const pipeline of [mistakes, probePipeline]) {
    const checks = /fault|call_site|type_number|atomic/i;
    const words = async (owner: Context) => (await pipeline(owner)).wgsl.replaceAll('default', '');
    expect(checks.test(await words(context))).equal(true);
    expect(checks.exec(await words(unchecked))?.[0]).equal(undefined);
  }
});

test('a triangle group for a box is reported by a pipeline that has no intersection shader', async ({
  context,
  reports,
}) => {
  const pipeline = await context.createPipeline({ code: [OUT, code], hitGroups: { lit: hitGroups.lit } });
  const launch = async (hit: SbtEntries['hit'], flags: number) => {
    const bindings = {
      output: createOutput(context),
      scene: await sceneOf(context, { geometries: [{ aabbs: slab(1, 3) }], sbtOffset: 1 }),
      plan: { flags, dir: [0, 0, -1], tmin: 0, sbt: [0, 1, 0], callable: 0 },
      origin_z: context.createBuffer(4),
    };
    const tables = { rayGeneration: { shader: 'main' }, miss: [{ shader: 'sky' }], hit, callable: [null] };
    pipeline.traceRays({ sbt: pipeline.createSbt(tables), size: [5, 4, 3], bindings });
    return reports();
  };
  expect(await launch([null, null], 0)).eql([]);
  expect(await launch([null, { group: 'lit' }], RayFlags.SKIP_AABBS)).eql([]);
  expectError(
    (await launch([null, { group: 'lit' }], 0))[0],
    'hit-group-kind-mismatch',
    'hit record 1 =',
    "'lit'",
    'AABB',
  );
});
