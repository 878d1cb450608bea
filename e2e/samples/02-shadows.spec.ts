import { expect, pixelAt, renderSample, test } from '../support/test.ts';

const encode = (light) => Math.round(255 * (1.055 * light ** (1 / 2.4) - 0.055));
const SAND_RED = 0.72;
const [AMBIENT_RED, SUN_RED] = [0.2, 0.95];

test('under a noon sun, ground below the ring gets ambient light only, and ground in its hole gets both', async ({
  page,
}) => {
  const redAt = async (camera) => {
    const query = { width: 1, height: 1, camera, 'set.sunElevation': 90 };
    return pixelAt(await renderSample(page, '02-shadows', query), 0, 0)[0];
  };
  // The ring lies at (0.1, 2.4), and overhangs the ground out to a radius of 0.5.
  expect(await redAt('0.1,0.05,4,0.1,0,2.88')).toBe(encode(SAND_RED * AMBIENT_RED));
  expect(await redAt('0.1,2,2.4,0.1,0,2.4')).toBe(encode(SAND_RED * (AMBIENT_RED + SUN_RED)));
});
