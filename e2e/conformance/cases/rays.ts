// A ray's interval, its t, and its way into object space.
import { distances, trace } from '../support/probe.ts';
import { layers, place, sceneOf, slab } from '../support/scenes.ts';
import { expect, expectClose, test } from '../support/suite.ts';

const [BELOW_2, ABOVE_2] = [2 - 2 ** -23, 2 + 2 ** -22];

test('the interval is open at both ends for a triangle', async ({ context }) => {
  const scene = await sceneOf(context, { positions: layers(2) });
  const rays = [{ tmin: 2 }, { tmax: 2 }, { tmin: 2, tmax: 2 }, { tmin: BELOW_2, tmax: ABOVE_2 }];
  expect(distances(await trace(context, scene, rays))).eql([null, null, null, 2]);
});

test('the interval is closed at both ends for a procedural hit', async ({ context }) => {
  const rays = [{ tmin: 2 }, { tmax: 2 }, { tmin: 2, tmax: 2 }, { tmin: ABOVE_2 }, { tmax: BELOW_2 }];
  // The second box is flat, so that the box test meets the ends too.
  for (const aabbs of [slab(1, 3), slab(2, 2)]) {
    const outcomes = await trace(context, await sceneOf(context, { aabbs }), rays, {
      hit: [{ reports: [2] }],
    });
    expect(distances(outcomes)).eql([2, 2, 2, null, null]);
  }
});

test('the nearest hit wins, and tmin stays as it was', async ({ context }) => {
  const scene = await sceneOf(context, { positions: layers(5, 2, 7, 1, 3) });
  const outcomes = await trace(context, scene, [{}, { tmin: 1.5 }, { tmin: 3.5 }]);
  expect(outcomes.map(({ t, tmin, primitive }) => [t, tmin, primitive])).eql([
    [1, 0, 3],
    [2, 1.5, 1],
    [5, 3.5, 0],
  ]);
});

test('a tying triangle is no candidate, but a tying procedural hit replaces', async ({ context }) => {
  const [triangle] = await trace(context, await sceneOf(context, { positions: layers(2, 2), flags: 2 }), [
    {},
  ]);
  expect(triangle).includes({ t: 2, anyHits: 1 });
  const boxes = await sceneOf(context, { aabbs: slab(1, 3) });
  const [procedural] = await trace(context, boxes, [{}], { hit: [{ reports: [2, 2] }] });
  expect(procedural).deep.includes({ t: 2, hitKind: 1, returned: [true, true, false, false] });
});

test('t counts lengths of the direction as given', async ({ context }) => {
  const scene = await sceneOf(context, { positions: layers(2) });
  const lengths = [2 ** -60, 2 ** -10, 0.5, 4, 2 ** 20, 2 ** 60];
  const rays = lengths.map((length) => ({ dir: [0, 0, -length], tmax: Infinity }));
  expect(distances(await trace(context, scene, rays))).eql(lengths.map((length) => 2 / length));
});

test('t is the same in object space, where the direction is not normalised', async ({ context }) => {
  const transform = place([1, 0, -1], [2, 4, 0.25]);
  const scene = await sceneOf(context, { geometries: [{ positions: layers(8) }], transform });
  const [hit] = await trace(context, scene, [{ origin: [1.5, 1, 0], tmin: 0.5 }]);
  expect(hit).includes({ t: 3, tmin: 0.5, tmax: 3 });
  expectClose([...hit.objectOrigin, ...hit.objectDir], [0.25, 0.25, 4, 0, 0, -4], 0);
});

test('an object ray does not depend on the instances visited before', async ({ context }) => {
  const target = { geometries: [{ positions: layers(9) }], transform: place([0, 0, 0], [1.1, 1.3, 0.7]) };
  const veils = [1e-3, 3, 1e3].map((scale, i) => ({
    geometries: [{ positions: layers(0), flags: 0 }],
    transform: place([0.25 - scale / 4, 0.25 - scale / 4, -1 - i], [scale, scale, 1 / scale]),
    sbtOffset: 1,
  }));
  const hit = [{}, { verdict: 1 }];
  const [alone] = await trace(context, await sceneOf(context, target), [{}], { hit });
  const [last] = await trace(context, await sceneOf(context, target, ...veils), [{}], { hit });
  expect(last.anyHits).at.least(3);
  expect([last.t, last.objectOrigin, last.objectDir]).eql([alone.t, alone.objectOrigin, alone.objectDir]);
});

test('tmax may be infinite, and tmin a negative zero', async ({ context }) => {
  const scene = await sceneOf(context, { positions: layers(2) });
  const rays = [{ tmax: Infinity }, { tmin: -0 }, { tmax: Infinity, dir: [0, 0, 1] }];
  const outcomes = await trace(context, scene, [...rays, { tmin: Infinity, tmax: Infinity }]);
  expect(distances(outcomes)).eql([2, 2, null, null]);
  expect(outcomes[2].tmax).equal(Infinity);
});

test('an invalid ray is a miss', async ({ unchecked }) => {
  const scene = await sceneOf(unchecked, { positions: layers(2, -2) });
  const rays = [
    ...[NaN, Infinity, -Infinity].flatMap((bad) => [{ origin: [0.25, 0.25, bad] }, { dir: [0, 0, bad] }]),
    ...[{ dir: [0, -0, 0] }, { tmin: NaN }, { tmax: NaN }, { tmin: -3 }, { tmin: 3, tmax: 1 }, { tmax: -5 }],
  ];
  expect((await trace(unchecked, scene, rays)).map(({ misses }) => misses)).eql(rays.map(() => 1));
});

test('a ray that starts inside a box is a candidate for it, in any direction', async ({ context }) => {
  const scene = await sceneOf(context, { aabbs: slab(-1, 1) });
  const dirs = [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => [0, 0, 0].with(axis, sign)));
  const rays = dirs.flatMap((dir) => [
    { dir, tmax: 0.125 },
    { dir, tmax: 0 },
    { dir, origin: [0, 0, 1] },
  ]);
  const outcomes = await trace(context, scene, rays, { hit: [{ reports: [0] }] });
  expect(distances(outcomes)).eql(rays.map(() => 0));
});

test('a box does not clip what its shader reports', async ({ context }) => {
  const scene = await sceneOf(context, { aabbs: slab(1, 2) });
  expect(distances(await trace(context, scene, [{}], { hit: [{ reports: [50] }] }))).eql([50]);
});

test('the same rays meet the same candidates in the same order each time', async ({ context }) => {
  const scene = await sceneOf(context, { positions: layers(4, 9, 1, 6, 3, 8, 2, 7, 5), flags: 0 });
  const rays = [{}, { flags: 4 }, { origin: [0.25, 0.25, -10], dir: [0, 0, 1] }];
  const run = () => trace(context, scene, [...rays, ...rays], { hit: [{ ignoresOdd: true }] });
  const first = await run();
  expect(first.slice(3)).eql(first.slice(0, 3));
  expect(await run()).eql(first);
});

test('a null TLAS is a miss', async ({ context }) => {
  expect((await trace(context, null, [{}]))[0]).includes({ misses: 1, closestHits: 0 });
});
