import { mat4, vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { OrbitCamera } from './orbit-camera.ts';

const create = (eye, target, fov = 40) => new OrbitCamera({ eye, target, fov }, () => {});
const close = (values) => values.map((value) => expect.closeTo(value, 4));

function project(camera, aspect, point) {
  const { view, projection } = camera.matrices(aspect);
  return vec3.transformMat4([], point, mat4.multiply([], projection, view));
}

test('the top right ray of a 90 degree camera', () => {
  const ray = create([0, 0, 5], [0, 0, 0], 90).ray([1, 0], 2);
  expect([...ray.subarray(0, 7)]).toEqual(close([0, 0, 5, 0, ...vec3.normalize([], [2, 1, -1])]));
});

test.each([
  [[3, 2, -4], 1.5],
  [[1, 9, 1], 0.5], // straight down, on an upright screen
])('rays and matrices agree from %j', (eye, aspect) => {
  const camera = create(eye, [1, 0, 1]);
  const ray = camera.ray([0.25, 0.1], aspect);
  const point = vec3.scaleAndAdd([], ray.subarray(0, 3), ray.subarray(4, 7), 7);
  expect(project(camera, aspect, point).slice(0, 2)).toEqual(close([-0.5, 0.8]));
});

test('orbit, dolly, pan and reset', () => {
  const camera = create([0, 0, 2], [0, 0, 0], 90);
  camera.orbit(90, 0);
  camera.dolly(2);
  camera.pan(0, 0.5);
  expect(camera.eye).toEqual(close([4, 4, 0]));
  camera.reset();
  expect(camera.eye).toEqual(close([0, 0, 2]));
});

test.each([1e-3, 1e4])('a fitted box of size %d is in view', (size) => {
  const camera = create([0, 0, 2], [0, 0, 0]);
  camera.setHomeAround([size, size, size], [2 * size, 2 * size, 2 * size]);
  camera.reset();
  for (let corner = 0; corner < 8; corner++) {
    const point = [0, 1, 2].map((axis) => size * (1 + ((corner >> axis) & 1)));
    const [x, y, depth] = project(camera, 0.6, point);
    expect(Math.max(Math.abs(x), Math.abs(y), Math.abs(2 * depth - 1))).toBeLessThan(1);
  }
});
