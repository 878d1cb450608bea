import { fileURLToPath } from 'node:url';
import { readPng } from '../support/picture.ts';
import { expect, pixelAt, renderSample, test } from '../support/test.ts';

const decode = (level) => (level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4);
const SIZE = 9;

/** The open floor, from very nearly straight above. */
function renderFloor(page, height, query = {}) {
  const camera = [100, height, 100 + height / 20, 100, 0, 100].join();
  return renderSample(page, '14-textures', { width: SIZE, height: SIZE, camera }, query);
}

test('one ray gives a distant floor the mean light of its texture', async ({ page }) => {
  const { data } = readPng(fileURLToPath(new URL('../../media/textures/tiles.png', import.meta.url)));
  const albedo = [0, 0, 0, 0];
  data.forEach((byte, i) => (albedo[i % 4] += decode(byte) / (data.length / 4)));
  // The sky and the sun of daylight.wgsl, with the sun 48 degrees high.
  const sun = [0.95, 0.84, 0.68].map((light) => light * Math.sin((48 * Math.PI) / 180));
  const expected = [0.2, 0.25, 0.35].map((sky, i) => albedo[i] * (sky + sun[i]));

  const worstError = async (query) => {
    const picture = await renderFloor(page, 60, query);
    return Math.max(
      ...[...picture.data].map((byte, i) => (i % 4 < 3 ? Math.abs(decode(byte) - expected[i % 4]) : 0)),
    );
  };
  expect(await worstError({})).toBeLessThan(0.01);
  expect(await worstError({ 'set.mipmaps': false })).toBeGreaterThan(0.1);
});

test('a cone that covers four texels reads level 2, and sixteen level 4', async ({ page }) => {
  const texelWidth = 400 / 300 / 256;
  const pixelAngle = (2 * Math.tan((19 * Math.PI) / 180)) / SIZE;
  const brightChannels = async (texels) => {
    const picture = await renderFloor(page, (texels * texelWidth) / pixelAngle, { 'set.showLevels': true });
    return pixelAt(picture, 4, 4).map((byte) => byte > 160);
  };
  expect(await brightChannels(4)).toEqual([false, true, false]);
  expect(await brightChannels(16)).toEqual([true, false, false]);
});
