// Plain lists of triangles that are hard on builders, and their check against brute force.
import { MISS, type Blas, type Context, type Tlas } from '@raylab/core';
import { findCandidates, subtract, type ModelInstance } from './model.ts';
import type { Vector } from './probe.ts';
import { seeded } from './random.ts';
import { expect } from './suite.ts';

export type Triangles = Vector[][];

const repeat = <T>(length: number, make: (i: number) => T) => Array.from({ length }, (_, i) => make(i));

/** Small triangles, and among them long thin ones that a spatial split wants to cut. */
export function scatter(seed: number, count: number): Triangles {
  const random = seeded(seed);
  return repeat(count, (i) => {
    const centre = random.point(1);
    const near = () => subtract(centre, random.point(0.15)).map(Math.fround);
    return [near(), near(), i % 8 === 0 ? random.point(1) : near()];
  });
}

const wall = (x: number) => [
  [x, -1, -1],
  [x, 1, -1],
  [x, 0, 1],
];
const line = [
  [0, 0, 0],
  [1, 1, 1],
  [0.5, 0.5, 0.5],
];

export const HARD_CASES: Record<string, Triangles> = {
  'no triangle': [],
  'one triangle': [wall(0)],
  'two triangles': [wall(0), wall(0.5)],
  'one of no area': [line],
  'two of no area': [line, repeat(3, () => [0, 0, 0])],
  '100 at x = 2^-i': repeat(100, (i) => wall(2 ** -i)),
  '1,000 identical': repeat(1000, () => wall(0.25)),
  '5,000 scattered': scatter(1, 5000),
};

export const geometryOf = (triangles: Triangles) => ({ positions: new Float32Array(triangles.flat(2)) });

export function raysInto(seed: number, count: number) {
  const random = seeded(seed);
  return repeat(count, () => {
    const origin = random.point(2);
    return { origin, dir: subtract(random.point(0.8), origin).map(Math.fround) };
  });
}

export const packRays = (rays: ReturnType<typeof raysInto>) =>
  new Float32Array(rays.flatMap(({ origin, dir }) => [...origin, 0, ...dir, 100]));

/** The nearest t of each ray, null for a miss, or undefined if it is too close to call. */
function bruteForce(instances: ModelInstance[], rays: ReturnType<typeof raysInto>) {
  return rays.map((ray) => {
    // One triangle at a time, since the model gives up on hits that tie.
    const singles = instances.flatMap((instance) =>
      instance.geometries[0].triangles!.map((triangle) =>
        findCandidates([{ ...instance, geometries: [{ flags: 1, triangles: [triangle] }] }], ray),
      ),
    );
    if (singles.includes(undefined)) return undefined;
    const nearest = Math.min(...singles.flatMap((found) => found!.map(({ t }) => t)));
    return nearest < Infinity ? nearest : null;
  });
}

const RAYS = raysInto(7, 120);
const answers = new WeakMap<Triangles, ReturnType<typeof bruteForce>>();

export async function expectHitsOf(context: Context, scene: Blas | Tlas, triangles: Triangles, what = '') {
  const tlas = scene.kind === 'tlas' ? scene : await context.buildTlas({ instances: [{ blas: scene }] });
  if (!answers.has(triangles))
    answers.set(triangles, bruteForce([{ geometries: [{ flags: 1, triangles }] }], RAYS));
  const expected = answers.get(triangles)!;
  const { t, primitiveIndex } = await context.intersect(tlas, packRays(RAYS));
  expect(expected.filter((answer) => answer === undefined).length, `${what}: undecided rays`).below(
    RAYS.length / 4,
  );
  expected.forEach((answer, ray) => {
    if (answer === null) expect(primitiveIndex[ray], `${what}, ray ${ray}`).equal(MISS);
    else if (answer !== undefined) expect(t[ray], `${what}, ray ${ray}`).closeTo(answer, 1e-4);
  });
}
