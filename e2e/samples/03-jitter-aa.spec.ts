import { expect, renderSample, test } from '../support/test.ts';

const decode = (level) => (level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4);
const [WIDTH, HEIGHT, FINER] = [24, 14, 16];

/** The red light of each coarse pixel: the mean of the picture's pixels within it. */
function coarseReds({ width, data }) {
  const scale = width / WIDTH;
  const reds = new Float64Array(WIDTH * HEIGHT);
  for (let i = 0; i < data.length / 4; i++) {
    const [x, y] = [i % width, i / width].map((coordinate) => Math.floor(coordinate / scale));
    reds[y * WIDTH + x] += decode(data[4 * i]) / scale ** 2;
  }
  return reds;
}

test('jittered samples converge on the average over each pixel', async ({ page }) => {
  const render = async (query) =>
    coarseReds(await renderSample(page, '03-jitter-aa', { width: WIDTH, height: HEIGHT }, query));
  const truth = await render({ width: WIDTH * FINER, height: HEIGHT * FINER, 'set.jitter': false });
  const error = async (query) => Math.hypot(...(await render(query)).map((red, i) => red - truth[i]));

  // 256 samples should leave a sixteenth of the error of one.
  const aliased = await error({ frames: 4, 'set.jitter': false });
  expect(await error({ frames: 32, 'set.samplesPerFrame': 8 })).toBeLessThan(aliased / 8);
});
