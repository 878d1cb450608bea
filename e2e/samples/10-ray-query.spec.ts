import { expect, renderSample, test } from '../support/test.ts';

const decode = (level) => (level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4);
const [STONE_RED, AMBIENT_RED, SUN_RED] = [0.95, 1.4 * 0.2, 0.95];

async function meanRed(page, ...queries) {
  const { data } = await renderSample(page, '10-ray-query', { width: 48, height: 48, frames: 8 }, ...queries);
  const reds = data.filter((_, i) => i % 4 === 0);
  return reds.reduce((sum, red) => sum + decode(red), 0) / reds.length;
}

test('occlusion beside a wall is the area of a segment of the unit disc', async ({ page }) => {
  // Cosine-weighted directions are uniform over the disc below them. Those with a component of more than
  // distance / radius towards the wall reach it.
  const [distance, radius] = [0.5, 1.5];
  const a = distance / radius;
  const blocked = (Math.acos(a) - a * Math.sqrt(1 - a * a)) / Math.PI;

  const z = -2.5 + distance;
  const query = {
    camera: `6,0.05,${z + 0.01},6,0,${z}`,
    'set.showOcclusion': true,
    'set.occlusionRadius': radius,
  };
  // 18,432 rays have a standard error of 0.0034.
  expect(Math.abs((await meanRed(page, query)) - (1 - blocked))).toBeLessThan(0.012);
});

test('the screen lets through as much sun as its stars have area, and none if forced opaque', async ({
  page,
}) => {
  // At 45 degrees the tiles' shadows are half a unit square. The camera looks down on two by two of them.
  const height = 0.5 / Math.tan(Math.PI / 9);
  const query = {
    camera: `-2,${height},1.501,-2,0,1.5`,
    'set.sunAzimuth': -90,
    'set.sunElevation': 45,
    'set.occlusion': false,
  };
  const [shade, sun] = [STONE_RED * AMBIENT_RED, STONE_RED * SUN_RED * Math.SQRT1_2];
  const sunlitShare = async (settings) => ((await meanRed(page, query, settings)) - shade) / sun;

  const starArea = 0.64 ** 2 * (4 - 2 * Math.SQRT2);
  expect(Math.abs((await sunlitShare({})) - starArea)).toBeLessThan(0.01);
  expect(Math.abs(await sunlitShare({ 'set.cutOuts': false, frames: 1 }))).toBeLessThan(0.01);
});
