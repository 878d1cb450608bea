// A seeded scene that uses every feature at once, and the check of a tracer against the model on it.
import { BuildFlags, MISS, type Blas, type Context, type Geometry, type Tlas } from '@raylab/core';
import { findCandidates, subtract, transformPoint, type ModelGeometry } from './model.ts';
import { ACCEPT, IGNORE, TERMINATE, type Script, type Tracer, type Vector } from './probe.ts';
import { seeded, type Random } from './random.ts';
import { place } from './scenes.ts';
import { expect, expectClose } from './suite.ts';

const RAY_TYPES = 2;

/** A geometry as raylab takes it and as the model does. */
interface Shape extends ModelGeometry {
  given: Geometry;
}

function randomTransform(random: Random, reach: number) {
  const scale = [0, 1, 2].map(() => random.between(0.6, 1.6) * random.pick([1, 1, -1]));
  return place(random.point(reach), scale, random.point(180));
}

/** `layout` draws what an update must keep, and `motion` what it may change. */
function randomTriangles(layout: Random, motion: Random): Shape {
  const count = layout.pick([1, 2, 7, 30, 60]);
  const points = Array.from({ length: count }, () => motion.point(1)).flatMap((centre) =>
    [0, 1, 2].map(() => subtract(centre, motion.point(0.7)).map(Math.fround)),
  );
  const inactive = layout.below(4 * count);
  if (inactive < points.length) points[inactive][0] = NaN;
  const IndexArray = layout.pick([undefined, Uint16Array, Uint32Array]);
  // Indices reverse the vertices, and the last one makes two triangles share a vertex.
  const order = points.map((_, i) => (IndexArray ? Math.max(1, points.length - 1 - i) : i));
  if (IndexArray) order[order.length - 1] = points.length - 1;
  const [lead, padding] = [layout.pick([0, 0, 2]), layout.pick([0, 0, 1, 5])];
  const filler = (length: number) => new Array<number>(length).fill(777);
  const transform = layout.below(3) === 0 ? randomTransform(motion, 0.5) : undefined;
  const flags = layout.below(4);
  const corners = order.map((index) => transformPoint(transform, points[index]));
  return {
    flags,
    triangles: Array.from({ length: count }, (_, i) => corners.slice(3 * i, 3 * i + 3)),
    given: {
      positions: new Float32Array([
        ...filler(lead),
        ...points.flatMap((point) => [...point, ...filler(padding)]),
      ]),
      ...{ indices: IndexArray?.from(order), offset: 4 * lead, stride: 4 * (3 + padding), transform, flags },
    },
  };
}

function randomSpheres(layout: Random, motion: Random): Shape {
  const spheres = Array.from({ length: layout.pick([1, 3, 12]) }, () => [
    ...motion.point(1),
    Math.fround(motion.between(0.1, 0.5)),
  ]);
  const flags = layout.below(4);
  const aabbs = spheres.flatMap(([x, y, z, r]) => [x - r, y - r, z - r, x + r, y + r, z + r, 777, 777]);
  return { flags, spheres, given: { aabbs: new Float32Array(aabbs), stride: 32, flags } };
}

/** Scenes with one seed and different poses can be updated into each other. */
export function randomScene(seed: number, pose = 0) {
  const [layout, motion] = [seeded(seed), seeded(1000 * seed + pose + 1)];
  const models = [randomTriangles, randomTriangles, randomTriangles, randomSpheres].map((create) =>
    Array.from({ length: 1 + layout.below(3) }, () => create(layout, motion)),
  );
  const hit: Script[] = [];
  const spheres: Vector[] = [];
  const instances = Array.from({ length: layout.pick([6, 9, 14]) }, (_, i) => {
    const model = (i + pose) % models.length;
    const sbtOffset = hit.length;
    for (const geometry of models[model]) {
      for (let type = 0; type < RAY_TYPES; type++) {
        hit.push({
          group: geometry.spheres ? 'boxes' : 'triangles',
          verdict: motion.pick([ACCEPT, ACCEPT, ACCEPT, IGNORE, IGNORE, TERMINATE]),
          ...{ ignoresOdd: motion.below(3) === 0, ignoresOddKinds: motion.below(4) === 0 },
          firstSphere: spheres.length,
        });
      }
      spheres.push(...(geometry.spheres ?? []));
    }
    const fields = {
      sbtOffset,
      transform: randomTransform(motion, 1),
      mask: motion.pick([0xff, 0xff, 0xff, 0x0f, 0x81, motion.below(256)]),
      flags: motion.below(4) | motion.pick([0, 0, 4, 8]),
      customIndex: motion.below(2 ** 24),
    };
    return { ...fields, fields, model, geometries: models[model] };
  });
  return { seed, models, instances, tables: { hit, spheres } };
}

export type RandomScene = ReturnType<typeof randomScene>;

export const instancesOf = ({ instances }: RandomScene, blases: Blas[]) =>
  instances.map(({ fields, model }) => ({ ...fields, blas: blases[model] }));

export async function buildScene(context: Context, scene: RandomScene, flags: number = BuildFlags.NONE) {
  const blases = await Promise.all(
    scene.models.map((shapes) => context.buildBlas({ geometries: shapes.map(({ given }) => given), flags })),
  );
  return { blases, tlas: await context.buildTlas({ instances: instancesOf(scene, blases), flags }) };
}

function randomRays(seed: number, count: number) {
  const random = seeded(seed);
  return Array.from({ length: count }, () => {
    const origin = random.point(3);
    // Some directions have one or two components of zero.
    const zeros = random.pick([0, 0, 0, 0, 0, 1, 2, 4, 3, 6]);
    const dir = subtract(random.point(1.2), origin).map((d, axis) =>
      zeros & (1 << axis) ? 0 : Math.fround(d),
    );
    const kinds = random.pick([0, 0, 0, 0, 0x10, 0x20, 0x100, 0x200, 0x210, 0x220]);
    return {
      ...{ origin, dir, tmin: random.pick([0, 0, 0.5]), tmax: random.pick([1, 100, Infinity]) },
      flags: kinds | random.pick([0, 0, 0, 0x1, 0x2, 0x40, 0x80]) | random.pick([0, 0, 0, 0, 0x4, 0x8, 0xc]),
      mask: random.pick([0xff, 0xff, random.below(2 ** 16)]),
      sbt: [random.below(RAY_TYPES), RAY_TYPES, 0],
    };
  });
}

/** A comparison proves little if most rays miss or are too close to call. */
function expectCoverage(rays: number, judged: number, hits: number): void {
  expect(judged / rays, 'rays that the model can judge').above(0.95);
  expect(hits / rays, 'rays that hit').above(0.05);
}

/** Queries run no closest-hit shader, so `isQuery` leaves out the flag that skips it. */
export async function expectAgreement(
  context: Context,
  tracer: Tracer,
  tlas: Tlas,
  scene: RandomScene,
  isQuery = false,
) {
  const rays = randomRays(scene.seed, 1000).map((ray) =>
    isQuery ? { ...ray, flags: ray.flags & ~0x8 } : ray,
  );
  const outcomes = await tracer(context, tlas, rays, scene.tables);
  let [judged, hits] = [0, 0];
  rays.forEach((ray, i) => {
    const candidates = findCandidates(scene.instances, ray, scene.tables.hit);
    if (!candidates) return;
    judged++;
    const outcome = outcomes[i];
    const what = `scene ${scene.seed}, ray ${i}`;
    const accepted = candidates.filter(({ verdict }) => verdict !== IGNORE);
    if (accepted.length === 0) {
      expect(outcome, what).includes({ misses: 1, closestHits: 0 });
      const asked = candidates.filter(({ surface }) => surface || !isQuery);
      const isOnce = ({ instance, geometry }: (typeof asked)[0]) =>
        scene.instances[instance].geometries[geometry].flags & 2;
      expect(outcome.anyHits, what).within(asked.length, asked.every(isOnce) ? asked.length : Infinity);
      return;
    }
    hits++;
    expect(outcome, what).includes({ misses: 0, closestHits: ray.flags & 0x8 ? 0 : 1 });
    if (ray.flags & 0x8) return;

    // The order of candidates is free, so any hit that ends the search may be the result.
    const allowed = accepted.filter(
      ({ verdict }, rank) => rank === 0 || ray.flags & 0x4 || verdict === TERMINATE,
    );
    const [{ instance, geometry, primitive, record, surface, t }] = allowed.sort(
      (a, b) => Math.abs(a.t - outcome.t) - Math.abs(b.t - outcome.t),
    );
    const { customIndex, sbtOffset } = scene.instances[instance];
    expect(outcome, what).includes({ instance, geometry, primitive, customIndex, sbtOffset, tag: record });
    expect(outcome, what).includes(surface ? { kind: 1, front: surface.front } : { kind: 2 });
    expect(outcome.t, what).closeTo(t, 1e-4 * Math.max(1, t));
    if (surface) expectClose([outcome.u, outcome.v], [surface.u, surface.v], 1e-3);
  });
  expectCoverage(rays.length, judged, hits);
}

export async function expectIntersectAgreement(context: Context, tlas: Tlas, scene: RandomScene) {
  const rays = randomRays(scene.seed, 1000);
  const packed = rays.flatMap(({ origin, tmin, dir, tmax }) => [...origin, tmin, ...dir, tmax]);
  const found = await context.intersect(tlas, new Float32Array(packed));
  let [judged, hits] = [0, 0];
  rays.forEach((ray, i) => {
    const candidates = findCandidates(scene.instances, { ...ray, flags: 0x201, mask: 0xff });
    if (!candidates) return;
    judged++;
    const ids = [found.instanceIndex[i], found.geometryIndex[i], found.primitiveIndex[i]];
    if (candidates.length === 0) return void expect([...ids, found.t[i]]).eql([MISS, MISS, MISS, ray.tmax]);
    hits++;
    const [{ instance, geometry, primitive, t, surface }] = candidates;
    expect(ids, `scene ${scene.seed}, ray ${i}`).eql([instance, geometry, primitive]);
    expect(found.t[i]).closeTo(t, 1e-4 * Math.max(1, t));
    expectClose(found.barycentrics.subarray(2 * i, 2 * i + 2), [surface!.u, surface!.v], 1e-3);
  });
  expectCoverage(rays.length, judged, hits);
}
