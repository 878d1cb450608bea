import { vec3 } from 'gl-matrix';
import { expect, pixelAt, renderSample, test } from '../support/test.ts';

const encode = (light) => 255 * (1.055 * light ** (1 / 2.4) - 0.055);
const TO_SUN = vec3.normalize([], [-0.45, 0.75, 0.5]);
const [SIZE, STRETCH, EYE_Z] = [40, 1.6, 5];

/** The red of the large sphere at a point of the picture, found by marching into the ellipsoid's equation. */
function ellipsoidRed(x, y) {
  const [right, up] = [(2 * x) / SIZE - 1, 1 - (2 * y) / SIZE].map((v) => v * Math.tan(Math.PI / 9));
  for (let t = EYE_Z - 1.001; t < EYE_Z; t += 0.001) {
    const point = [t * right, t * up, EYE_Z - t];
    if (Math.hypot(point[0], point[1] / STRETCH, point[2]) > 1) continue;
    const normal = vec3.normalize([], [point[0], point[1] / STRETCH ** 2, point[2]]);
    return encode(0.9 * (0.18 + 0.02 * normal[1] + 0.95 * Math.max(vec3.dot(normal, TO_SUN), 0)));
  }
}

test('a stretched sphere has the outline and the normals of an ellipsoid', async ({ page }) => {
  const picture = await renderSample(page, '08-intersection', {
    width: SIZE,
    height: SIZE,
    camera: `0,${STRETCH},${EYE_Z},0,${STRETCH},0`,
    'set.count': 2,
    'set.stretch': STRETCH,
  });

  // The upper half, where no neighbour's shadow falls. Rays are jittered, so a pixel lies between its corners.
  const checked = { inside: 0, outside: 0 };
  const wrong = [];
  for (let y = 0; y < SIZE / 2 - 3; y++) {
    for (let x = 0; x < SIZE; x++) {
      const corners = [0, 1, 2, 3].map((i) => ellipsoidRed(x + (i & 1), y + (i >> 1)));
      const [red, , blue] = pixelAt(picture, x, y);
      if (corners.every((corner) => corner === undefined)) {
        if (blue > red) checked.outside++;
        else wrong.push({ x, y, red, blue });
      } else if (!corners.includes(undefined)) {
        const isBetween = red >= Math.min(...corners) - 1 && red <= Math.max(...corners) + 1;
        if (isBetween) checked.inside++;
        else wrong.push({ x, y, red, corners });
      }
    }
  }
  expect(wrong).toEqual([]);
  expect(Math.min(checked.inside, checked.outside)).toBeGreaterThan(150);
});
