// Any-hit, intersection, closest-hit and miss: when each runs, and what it is given.
import { launch, OUT } from '../support/launch.ts';
import { distances, IGNORE, TERMINATE, trace } from '../support/probe.ts';
import { layers, place, sceneOf, slab } from '../support/scenes.ts';
import { expect, expectClose, test } from '../support/suite.ts';

const ONCE = 2; // Not opaque, and no duplicate any-hit.
const manyDepths = Array.from({ length: 40 }, (_, i) => 1 + ((i * 17) % 40));

test('an ignored hit leaves the interval and the committed attributes alone', async ({ context }) => {
  // In the ignored triangle, the ray has other barycentrics.
  const positions = [...layers(3), 0, 0, -1, 4, 0, -1, 0, 4, -1, ...layers(5), ...layers(2)];
  const scene = await sceneOf(context, { positions, flags: ONCE });
  const [hit] = await trace(context, scene, [{}], { hit: [{ ignoresOdd: true }] });
  expect(hit).deep.includes({ closestHits: 1, t: 3, primitive: 0, attributes: [0.25, 0.25] });
});

test('any-hit runs once for each primitive, and its writes outlast ignoring', async ({ context }) => {
  const scene = await sceneOf(context, { positions: layers(...manyDepths), flags: ONCE });
  const outcomes = await trace(context, scene, [{}, { tmin: 10, tmax: 20 }], { hit: [{ verdict: IGNORE }] });
  expect(outcomes.map(({ anyHits, misses }) => [anyHits, misses])).eql([
    [40, 1],
    [9, 1],
  ]);
  const boxes = await sceneOf(context, { aabbs: manyDepths.flatMap((t) => slab(t, t + 1)), flags: ONCE });
  const [inBoxes] = await trace(context, boxes, [{}], { hit: [{ verdict: IGNORE, reports: [50] }] });
  expect(inBoxes).includes({ anyHits: 40, misses: 1 });
});

test('terminating accepts the hit, ends the search and runs closest-hit', async ({ context }) => {
  // The boxes of these tilted triangles are all the same, so no order of traversal can skip one.
  const positions = manyDepths.flatMap((t) => [0, 0, -t, 1, 0, -50, 0, 1, 0]);
  const scene = await sceneOf(context, { positions, flags: ONCE });
  for (const [flags, script] of [
    [0, { verdict: TERMINATE }],
    [0x4, {}],
  ] as const) {
    const [hit] = await trace(context, scene, [{ flags }], { hit: [script] });
    expect(hit).includes({ anyHits: 1, closestHits: 1, misses: 0, t: hit.anyHit.t });
    expect(hit.t).equal(manyDepths[hit.primitive] / 2 + 12.5);
  }
});

test('an ignored hit does not count as the first hit', async ({ context }) => {
  const scene = await sceneOf(context, { positions: layers(9, 1), flags: ONCE });
  const rays = [{ flags: 0x4 }, { flags: 0x4, origin: [0.25, 0.25, -10], dir: [0, 0, 1] }];
  expect(distances(await trace(context, scene, rays, { hit: [{ ignoresOdd: true }] }))).eql([9, 1]);
});

test('closest-hit or miss runs once, and neither for a hit that skips closest-hit', async ({ context }) => {
  const scene = await sceneOf(context, { positions: layers(...manyDepths) });
  const rays = [0, 0x4, 0x8, 0xc].flatMap((flags) => [{ flags }, { flags, tmax: 0.5 }]);
  const outcomes = await trace(context, scene, rays);
  expect(outcomes.map(({ closestHits }) => closestHits)).eql([1, 0, 1, 0, 0, 0, 0, 0]);
  expect(outcomes.map(({ misses }) => misses)).eql([0, 1, 0, 1, 0, 1, 0, 1]);
});

test('a report is true only within the current interval, and only then runs any-hit', async ({ context }) => {
  const scene = await sceneOf(context, { aabbs: slab(1, 9), flags: ONCE });
  const [hit] = await trace(context, scene, [{ tmin: 2, tmax: 8 }], { hit: [{ reports: [5, 6, 1, 3] }] });
  expect(hit).deep.includes({ returned: [true, false, false, true], anyHits: 2, t: 3, hitKind: 3, kind: 2 });
});

test('attributes are captured at the report, and a rejected one does not disturb them', async ({
  context,
}) => {
  const scene = await sceneOf(context, { aabbs: slab(1, 9), flags: ONCE });
  const [hit] = await trace(context, scene, [{}], {
    hit: [{ reports: [5, 4, 7, 2], ignoresOddKinds: true }],
  });
  expect(hit).deep.includes({ returned: [true, false, false, false], t: 5, hitKind: 0, attributes: [0, 5] });
  expect(hit.anyHit).deep.includes({ t: 2, tmax: 2, hitKind: 3, attributes: [3, 2] });
});

test('once a report has ended the ray, later reports are false and run nothing', async ({ context }) => {
  const scene = await sceneOf(context, { aabbs: [...slab(1, 9), ...slab(1, 9)], flags: ONCE });
  for (const [flags, verdict] of [
    [0, TERMINATE],
    [0x4, 0],
  ]) {
    const [hit] = await trace(context, scene, [{ flags }], { hit: [{ reports: [5, 4, 3], verdict }] });
    expect(hit).deep.includes({ returned: [true, false, false, false], anyHits: 1, intersections: 1, t: 5 });
  }
});

test('triangles and procedural hits compete, each with its own attributes', async ({ context }) => {
  const scene = await sceneOf(
    context,
    { positions: layers(4) },
    { geometries: [{ aabbs: slab(1, 9) }], sbtOffset: 1 },
  );
  const hit = [{}, { reports: [6] }, { reports: [3] }];
  expect((await trace(context, scene, [{}], { hit }))[0]).deep.includes({
    t: 4,
    kind: 1,
    attributes: [0.25, 0.25],
  });
  const [nearer] = await trace(context, scene, [{}], { hit: [hit[0], hit[2]] });
  expect(nearer).deep.includes({ t: 3, kind: 2, attributes: [0, 3] });
});

test("tmax is the closest so far, the candidate's t, the final t or the original, by stage", async ({
  context,
}) => {
  const scene = await sceneOf(context, { aabbs: [...slab(1, 9), ...slab(1, 9)], flags: ONCE });
  const [both, neither] = await trace(context, scene, [{ tmax: 20 }, { tmax: 4 }], {
    hit: [{ reports: [5] }],
  });
  expect([both.intersection.tmax, both.anyHit.tmax, both.tmax]).eql([5, 5, 5]);
  expect([neither.intersection.tmax, neither.tmax]).eql([4, 4]);
});

test('each stage is given the ray, the ids and the matrices', async ({ context }) => {
  const transform = place([10, 0, 0], [2, 4, 8]);
  const ray = { origin: [10.5, 1, 0], dir: [0, 0, -2], tmin: 0.5, flags: 0x202, mask: 0x35 };
  const given = { origin: ray.origin, dir: ray.dir, tmin: 0.5, mask: 0x35 };
  const ids = { instance: 1, geometry: 2, primitive: 1, customIndex: 0xabcdef, sbtOffset: 1 };
  const triangles = [layers(20, 21), layers(22), layers(23, 1)].map((positions) => ({ positions }));
  const boxes = [[...slab(30, 31), ...slab(32, 33)], slab(34, 35), [...slab(36, 37), ...slab(0.5, 2)]];

  for (const geometries of [triangles, boxes.map((aabbs) => ({ aabbs }))]) {
    const isBox = geometries !== triangles;
    const flags = isBox ? 0x102 : 0x202;
    const part = { geometries, transform, customIndex: 0xabcdef, sbtOffset: 1 };
    const scene = await sceneOf(context, { positions: layers(1) }, part);
    const rays = [
      { ...ray, flags, tmax: 50 },
      { ...ray, flags, tmax: 0.75 },
    ];
    const [hit, miss] = await trace(context, scene, rays, { hit: [{}, isBox ? { reports: [4] } : {}] });
    for (const seen of isBox ? [hit, hit.anyHit, hit.intersection] : [hit, hit.anyHit]) {
      expect(seen).deep.includes({ ...given, ...ids, flags });
      expectClose([...seen.objectOrigin, ...seen.objectDir], [0.25, 0.25, 0, 0, 0, -0.25], 0);
    }
    expectClose(hit.objectToWorld, [2, 0, 0, 0, 4, 0, 0, 0, 8, 10, 0, 0], 0);
    expectClose(hit.worldToObject, [0.5, 0, 0, 0, 0.25, 0, 0, 0, 0.125, -5, 0, 0], 0);
    expect(miss).deep.includes({ ...given, flags, misses: 1, tmax: 0.75 });
  }
});

test('a scaled and moved sphere has the t and normal of the ellipsoid', async ({ context }) => {
  const pipeline = await context.createPipeline({
    code: `${OUT}
      struct Eight { normal: vec3f, id: i32, flags: vec2u, extra: array<f32, 2> }
      @ray_generation fn main() {
        var none = 0;
        traceRay(scene, RayDesc(0, 0xff, 0, 100, vec3f(4, 0, 0), vec3f(0, 0, -1)), SbtIndex(), &none);
      }
      fn offer(t: f32, point: vec3f) -> bool {
        var eight = Eight(point, -7, vec2u(1, 2), array(3, 4));
        return reportIntersection(t, 127, &eight);
      }
      @intersection fn unitSphere(@object_space ray: RayDesc) {
        let a = dot(ray.dir, ray.dir);
        let b = dot(ray.origin, ray.dir);
        let t = (-b - sqrt(b * b - a * (dot(ray.origin, ray.origin) - 1))) / a;
        _ = offer(t, ray.origin + t * ray.dir);
      }
      @closest_hit fn shade(hit: RayIntersection, @attributes eight: Eight) {
        let surface = surfaceAt(hit, eight.normal, eight.normal);
        put(hit.t); put(surface.normal.x); put(surface.normal.z); put(surface.position.x);
        put(f32(hit.hit_kind)); put(f32(eight.id)); put(f32(eight.flags.y)); put(eight.extra[1]);
      }`,
    hitGroups: { sphere: { intersection: 'unitSphere', closestHit: 'shade' } },
  });
  const geometries = [{ aabbs: [-1, -1, -1, 1, 1, 1] }];
  const scene = await sceneOf(context, { geometries, transform: place([3, 0, -5], [2, 1, 1]) });
  // (x / 2)^2 + z^2 = 1 at x = 1, where the gradient is (x / 4, z).
  const z = Math.sqrt(0.75);
  const length = Math.hypot(0.25, z);
  const values = await launch(context, pipeline, { hit: [{ group: 'sphere' }] }, { scene });
  expectClose(values, [5 - z, 0.25 / length, z / length, 4, 127, -7, 2, 4]);
});
