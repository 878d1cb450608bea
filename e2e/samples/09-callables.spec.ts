import { vec3 } from 'gl-matrix';
import { expect, pixelAt, renderSample, test } from '../support/test.ts';

const encode = (light) => 255 * (1.055 * light ** (1 / 2.4) - 0.055);
const [EVEN_TILE, ODD_TILE, HAZE] = [0.4, 0.2, 0.003];

/** The red light that a lamp sends to a point of the floor: the inverse square, times the cosine. */
const fromLamp = (lamp, red, [x, z]) => (red * lamp[1]) / vec3.distance(lamp, [x, 0, z]) ** 3;
const bulb = (place) => fromLamp([-1.35, 1.25, 1], 2.2, place);
const beam = (place) => fromLamp([0, 6, 2], 42, place);
const moon = 0.12 * Math.sin((35 * Math.PI) / 180);

const inBeam = [-0.3, 1.2];
const outside = [-0.5, 2.5];
const cases = [
  ['all three lights add up on an even tile', inBeam, '', EVEN_TILE * (bulb(inBeam) + beam(inBeam) + moon)],
  ['an empty record gives no light', inBeam, 'set.spot=false', EVEN_TILE * (bulb(inBeam) + moon)],
  ['the beam misses an odd tile outside its cone', outside, '', ODD_TILE * (bulb(outside) + moon)],
];

for (const [title, [x, z], settings, red] of cases) {
  test(title, async ({ page }) => {
    const query = {
      width: 1,
      height: 1,
      camera: `${x},0.004,${z + 0.002},${x},0,${z}`,
      'set.toneMapping': 'none',
    };
    const [level] = pixelAt(await renderSample(page, '09-callables', query, settings), 0, 0);
    expect(Math.abs(level - encode(red + HAZE))).toBeLessThan(1);
  });
}
