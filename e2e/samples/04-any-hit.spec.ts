import { difference, expect, pixelAt, renderSample, test } from '../support/test.ts';

const decode = (level) => ((level / 255 + 0.055) / 1.055) ** 2.4;

function meanLight({ data }, channel) {
  return (
    data.reduce((sum, level, i) => (i % 4 === channel ? sum + decode(level) : sum), 0) / (data.length / 4)
  );
}

test('silk of opacity a converges on a of the silk and 1 - a of what is behind it', async ({ page }) => {
  // From close up, the silk fills the picture, and there is only sky behind it.
  const view = { width: 32, height: 32, frames: 8, camera: '1.5,1.2,0.3,1.5,1.5,0' };
  const blueAt = async (opacity) =>
    meanLight(await renderSample(page, '04-any-hit', view, { 'set.opacity': opacity }), 2);
  const [sky, silk] = [await blueAt(0), await blueAt(1)];
  expect(sky - silk).toBeGreaterThan(0.5);
  for (const opacity of [0.5, 0.25]) {
    // The standard error of 8,192 coin tosses is 0.0055.
    expect(Math.abs((sky - (await blueAt(opacity))) / (sky - silk) - opacity)).toBeLessThan(0.02);
  }
});

test("the silk's shadow lets through exactly 1 - opacity of the sun, in one frame", async ({ page }) => {
  const view = { width: 8, height: 8, camera: '1.45,0.2,0.7,1.45,0,0.65', 'set.opacity': 0.75 };
  const picture = await renderSample(page, '04-any-hit', view);
  const [albedo, ambient, sun, cosine] = [0.72, 0.2, 0.95, 0.85 / Math.hypot(0.05, 0.85, 0.45)];
  for (let i = 0; i < 8; i++) {
    expect(decode(pixelAt(picture, i, i)[0])).toBeCloseTo(albedo * (ambient + sun * cosine * 0.25), 2);
  }
});

test('opaque flags save any-hit calls, and change nothing in the picture', async ({ page }) => {
  const render = async (anyHit) => {
    // Solid silk leaves nothing to chance.
    const picture = await renderSample(page, '04-any-hit', { 'set.anyHit': anyHit, 'set.opacity': 1 });
    return { picture, calls: Number(await page.locator('.readout output').textContent()) };
  };
  const [needed, everywhere, nowhere] = [
    await render('where needed'),
    await render('everywhere'),
    await render('nowhere'),
  ];
  expect(difference(everywhere.picture, needed.picture)).toBeUndefined();
  expect(difference(nowhere.picture, needed.picture)).toBeDefined();
  expect(nowhere.calls).toBe(0);
  expect(needed.calls).toBeGreaterThan(0);
  // Each camera ray ends on something, and most of them on something opaque.
  expect(everywhere.calls - needed.calls).toBeGreaterThan(0.7);
});
