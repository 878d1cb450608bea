// Moving instances, against brute force over the scene as it stands at each ray's time.
import { BuildFlags, type Context, type Instance, type Tlas } from '@raylab/core';
import { mat4, quat, vec3 } from 'gl-matrix';
import { findCandidates, transformPoint } from '../support/model.ts';
import code from '../support/moving.wgsl?raw';
import { probePipeline } from '../support/probe.ts';
import { seeded } from '../support/random.ts';
import { place } from '../support/scenes.ts';
import { expectHitsOf, geometryOf, raysInto, scatter, type Triangles } from '../support/soups.ts';
import { expect, expectClose, expectRefusal, shared, test } from '../support/suite.ts';

const TIMES = [-0.2, 0.1, 0.15, 0.9];
const moving = shared((context) =>
  context.createPipeline({ code, hitGroups: { all: { closestHit: 'onHit' } } }),
);

/** Far from its own origin, so that a turn sweeps it well outside the boxes of the keyframes. */
const arm = (seed: number): Triangles =>
  scatter(seed, 40).map((triangle) =>
    triangle.map(([x, y, z]) => [1 + x / 2, y / 2, z / 2].map(Math.fround)),
  );

function randomInstances(seed: number): Omit<Instance, 'blas'>[] {
  const random = seeded(seed);
  const matrix = () => place(random.point(0.6), [1, 1.3, 0.8], random.point(30));
  const srt = () => ({
    scale: [0, 1, 2].map(() => random.between(0.6, 1.4)),
    rotation: quat.fromEuler(quat.create(), ...random.point(180)),
    translation: random.point(0.3),
  });
  return Array.from({ length: 20 }, (_, i) =>
    i % 4 === 0
      ? { transform: matrix() }
      : { motion: TIMES.map((time) => (i % 4 === 1 ? { time, transform: matrix() } : { time, ...srt() })) },
  );
}

function transformAt({ transform, motion }: Omit<Instance, 'blas'>, time: number) {
  if (!motion) return transform;
  const clamped = Math.min(Math.max(time, TIMES[0]), TIMES.at(-1));
  const next = Math.max(
    1,
    TIMES.findIndex((keyTime) => keyTime >= clamped),
  );
  const [a, b] = [motion[next - 1], motion[next]];
  const share = (clamped - a.time) / (b.time - a.time);
  const mix = (from, to) => Array.from(from, (value: number, i) => value + (to[i] - value) * share);
  if (a.transform) return mix(a.transform, b.transform);
  const nearer = quat.scale([], b.rotation, Math.sign(quat.dot(a.rotation, b.rotation)));
  const rotation = quat.normalize([], mix(a.rotation, nearer));
  return mat4.fromRotationTranslationScale(
    [],
    rotation,
    mix(a.translation, b.translation),
    mix(a.scale, b.scale),
  );
}

async function expectMotion(
  context: Context,
  scene: Tlas,
  instances: Omit<Instance, 'blas'>[],
  triangles: Triangles,
) {
  const random = seeded(5);
  const rays = raysInto(6, 600).map((ray) => ({ ...ray, time: Math.fround(random.between(-0.4, 1.1)) }));
  const pipeline = await moving(context);
  const sbt = pipeline.createSbt({
    rayGeneration: { shader: 'main' },
    miss: [null],
    hit: [{ group: 'all' }],
  });
  const seen = context.createBuffer(96 * rays.length);
  pipeline.traceRays({
    sbt,
    size: rays.length,
    bindings: { scene, seen, rays: pipeline.createBuffer('rays', rays) },
  });
  const floats = new Float32Array(await context.readBuffer(seen));

  let hits = 0;
  rays.forEach((ray, i) => {
    [ray.time, ray.time, 0].forEach((time, way) => {
      const posed = instances.map((instance) => ({
        transform: transformAt(instance, time),
        geometries: [{ flags: 1, triangles }],
      }));
      const candidates = findCandidates(posed, ray);
      if (!candidates) return;
      const result = floats.subarray(24 * i + 8 * way);
      expect(result[3], `ray ${i}, way ${way}`).closeTo(candidates[0]?.t ?? 0, 1e-3);
      if (candidates.length === 0) return;
      hits++;
      const point = vec3.scaleAndAdd([], ray.origin, ray.dir, candidates[0].t);
      expectClose(result.subarray(0, 3), point, 2e-3);
      expectClose(
        transformPoint(posed[candidates[0].instance].transform, [...result.subarray(4, 7)]),
        point,
        2e-3,
      );
      expect(result[7]).equal(time);
    });
  });
  expect(hits).above(rays.length / 2);
}

test('rays at any time agree with brute force, also after updates and a compaction', async ({ context }) => {
  const flags = BuildFlags.ALLOW_UPDATE;
  const filler = await context.buildBlas({ geometries: [geometryOf(arm(3))] });
  const blas = await context.buildBlas({ geometries: [geometryOf(arm(1))], flags });
  const withBlas = (seed: number) => randomInstances(seed).map((instance) => ({ ...instance, blas }));
  const tlas = await context.buildTlas({ instances: withBlas(1), flags });
  await expectMotion(context, tlas, randomInstances(1), arm(1));

  blas.update({ geometries: [geometryOf(arm(2))] });
  tlas.update({ instances: withBlas(2) });
  filler.destroy();
  context.compact();
  await expectMotion(context, tlas, randomInstances(2), arm(2));
});

test('code without a time sees time 0, and holds nothing of motion', async ({ context }) => {
  const triangles = scatter(8, 50);
  const blas = await context.buildBlas({ geometries: [geometryOf(triangles)] });
  const motion = [
    { time: -1, translation: [-1, 0, 0] },
    { time: 3, translation: [3, 0, 0] },
  ];
  await expectHitsOf(
    context,
    await context.buildTlas({
      instances: [
        { blas, motion },
        { blas, mask: 0 },
      ],
    }),
    triangles,
  );
  expect((await moving(context)).wgsl).contains('Keyframe');
  expect((await probePipeline(context)).wgsl).not.contains('Keyframe');
});

test('bad keyframes are refused by name', async ({ context }) => {
  const blas = await context.buildBlas({ geometries: [geometryOf(arm(1))] });
  const build =
    (motion: unknown, more = {}) =>
    () =>
      context.buildTlas({ instances: [{ blas, motion, ...more }], flags: BuildFlags.ALLOW_UPDATE });
  const still = [{ time: 0 }, { time: 1 }];
  await expectRefusal(build([{ time: 0 }]), 'invalid-argument', 'two or more');
  await expectRefusal(build([{ time: 1 }, { time: 1 }]), 'invalid-motion', 'motion[1].time');
  await expectRefusal(
    build([{ time: 0 }, { time: 1, transform: mat4.create() }]),
    'unknown-field',
    'motion[1]',
  );
  await expectRefusal(build([{ time: 0 }, { time: 1, scale: [1, 0, 1] }]), 'singular-transform', 'motion[1]');
  await expectRefusal(
    build([{ time: 0, rotation: [0, 1, 0] }, { time: 1 }]),
    'invalid-argument',
    'motion[0].rotation',
  );
  await expectRefusal(build(still, { transform: mat4.create() }), 'invalid-motion', 'both');
  const tlas = await build(still)();
  await expectRefusal(() => tlas.update({ instances: [{ blas }] }), 'invalid-update', 'keyframes');
});
