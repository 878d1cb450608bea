import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { box, cylinder, knot, plane, sphere, torus } from './shapes.ts';

function trianglesOf({ geometries: [{ positions, normals, indices }] }) {
  const at = (values, corner) => [...values.subarray(3 * indices[corner], 3 * indices[corner] + 3)];
  return Array.from({ length: indices.length / 3 }, (_, triangle) => ({
    points: [0, 1, 2].map((i) => at(positions, 3 * triangle + i)),
    normals: [0, 1, 2].map((i) => at(normals, 3 * triangle + i)),
  }));
}

const solids = [
  ['box', box({ size: [1, 2, 3] }), 6],
  ['sphere', sphere({ radius: 2 }), (4 / 3) * Math.PI * 8],
  ['cylinder', cylinder({ height: 3 }), 3 * Math.PI],
  ['cone', cylinder({ topRadius: 0, height: 3 }), Math.PI],
  ['torus', torus({ radius: 2, tube: 0.5 }), 2 * Math.PI ** 2 * 2 * 0.25],
];

test.each(solids)('a %s has its volume', (_, mesh, volume) => {
  const sum = trianglesOf(mesh).reduce(
    (v, { points: [a, b, c] }) => v + vec3.dot(a, vec3.cross([], b, c)) / 6,
    0,
  );
  expect(Math.abs(sum / volume - 1)).toBeLessThan(0.02);
});

describe.each([...solids, ['knot', knot()], ['plane', plane({ segments: 2 })]])('a %s', (name, mesh) => {
  test('has unit normals on the side that its triangles face', () => {
    for (const {
      points: [a, b, c],
      normals,
    } of trianglesOf(mesh)) {
      const facing = vec3.normalize([], vec3.cross([], vec3.sub([], b, a), vec3.sub([], c, a)));
      expect(Math.min(...normals.map((normal) => vec3.dot(normal, facing)))).toBeGreaterThan(0.95);
      expect(vec3.length(normals[0])).toBeCloseTo(1, 5);
    }
  });

  test('has no crack: each edge is met exactly by its opposite', () => {
    const edges = new Set(
      trianglesOf(mesh).flatMap(({ points }) => points.map((p, i) => `${p} ${points.at(i - 1)}`)),
    );
    const open = [...edges].filter((edge) => !edges.has(edge.split(' ').reverse().join(' ')));
    expect(open).toHaveLength(name === 'plane' ? 8 : 0);
  });
});

test('a fractional number of segments is refused', () => {
  expect(() => sphere({ segments: 2.5 })).toThrow('whole, positive number of segments');
});
