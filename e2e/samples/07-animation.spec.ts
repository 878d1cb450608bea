import { difference, expect, pixelAt, renderSample, test } from '../support/test.ts';

test('after a minute, a refitted TLAS shows what a rebuilt one shows', async ({ page }) => {
  const render = (query) => renderSample(page, '07-animation', { time: 60, 'set.showGroups': false }, query);
  const rebuilt = await render({ 'set.tlas': 'rebuild' });
  expect(difference(await render({ 'set.tlas': 'refit' }), rebuilt)).toBeUndefined();
  expect(difference(await render({ 'set.moveCubes': false }), rebuilt)).toBeDefined();
});

test('in the very first frame, rays find the ball where the formula puts it, beyond its old boxes', async ({
  page,
}) => {
  // From straight above, the picture's middle row shows the plane z = 0, and ripples push no point out of it.
  const [time, eye, size] = [4, 5, 201];
  const pixelsPerSlope = size / 2 / Math.tan((17 * Math.PI) / 180);
  let steepest = 0;
  for (let y = -0.9; y < 0.9; y += 0.002) {
    const x = Math.sqrt(1 - y * y);
    const scale =
      1 + 0.22 * Math.sin(5.5 * x + 1.3 * time) * Math.sin(5.5 * y + 1.9 * time) * Math.sin(1.1 * time);
    steepest = Math.max(steepest, (x * scale) / (eye - y * scale));
  }

  const outline = async (updateBlas) => {
    const view = { width: size, height: size, time, camera: `0,${eye},0.01,0,0,0`, 'set.showGroups': false };
    const picture = await renderSample(page, '07-animation', view, { 'set.updateBlas': updateBlas });
    // Only the ball has this much red.
    let x = (size - 1) / 2;
    while (pixelAt(picture, x, (size - 1) / 2)[0] > 100) x++;
    return x - size / 2;
  };
  const [resting, rippling] = [pixelsPerSlope / Math.sqrt(eye ** 2 - 1), pixelsPerSlope * steepest];
  expect(rippling - resting).toBeGreaterThan(5);
  expect(Math.abs((await outline(false)) - resting)).toBeLessThan(1);
  expect(Math.abs((await outline(true)) - rippling)).toBeLessThan(1);
});
