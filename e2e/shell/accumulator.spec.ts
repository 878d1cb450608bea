import { expect, test } from '../support/test.ts';

// Gives the page `create(size, options)` and `add(accumulator, pixels)`.
test.beforeEach(async ({ page }) => {
  await page.goto('/e2e/support/blank.html');
  await page.evaluate(async () => {
    const { Accumulator, createContext } = await import('/packages/core/src/index.ts');
    const canvas = document.body.appendChild(document.createElement('canvas'));
    const context = await createContext({ canvas });
    window.create = (size, options) => new Accumulator(context, { size, ...options });
    window.add = (accumulator, pixels) => {
      const { image, size } = accumulator;
      const data = new Float32Array(pixels.flat());
      context.device.queue.writeTexture({ texture: image }, data, { bytesPerRow: 16 * size[0] }, size);
      accumulator.add();
    };
  });
});

test('averages by weight, leaving out NaN and infinity', async ({ page }) => {
  const means = await page.evaluate(async () => {
    const grey = (value, weight = 1) => [value, value, value, weight];
    const histories = [
      [grey(1), grey(NaN), grey(1)],
      [[0, Infinity, 0, 1], grey(2), grey(4)],
      [grey(NaN), grey(-Infinity), grey(1, NaN)],
      [grey(1, 3), grey(100, 0), grey(5, 1)],
    ];
    const accumulator = create([2, 2]);
    for (const frame of [0, 1, 2])
      add(
        accumulator,
        histories.map((history) => history[frame]),
      );
    return [...(await accumulator.readHdr())];
  });
  expect(means).toEqual([1, 1, 1, 2, 3, 3, 3, 2, 0, 0, 0, 0, 2, 2, 2, 4]);
});

test('keeps float32 precision over many frames, stops at the limit, and resets', async ({ page }) => {
  const [limited, reset, resized] = await page.evaluate(async () => {
    const accumulator = create([1, 1], { maxFrames: 1000 });
    const state = async () => [...(await accumulator.readHdr()), accumulator.done];
    for (let frame = 1; frame <= 1010; frame++) add(accumulator, [frame, frame % 2, 1e6 + 1, 1]);
    const limited = await state();
    accumulator.reset();
    add(accumulator, [7, 8, 9, 1]);
    accumulator.resize([1, 1]);
    const reset = await state();
    accumulator.resize([2, 1]);
    return [limited, reset, await state()];
  });
  expect(limited).toEqual([expect.closeTo(500.5, 2), expect.closeTo(0.5, 5), 1e6 + 1, 1000, true]);
  expect(reset).toEqual([7, 8, 9, 1, false]);
  expect(resized).toEqual([0, 0, 0, 0, 0, 0, 0, 0, false]);
});

test('every sRGB level survives decoding, accumulating and reading back', async ({ page }) => {
  const levels = await page.evaluate(async () => {
    const decode = (v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4);
    const accumulator = create([8, 32]); // Rows this short are padded in a copy.
    add(
      accumulator,
      Array.from({ length: 256 }, (_, level) => [decode(level / 255), 0, 0, 1]),
    );
    return [...(await accumulator.readPixels())].filter((_, i) => i % 4 === 0);
  });
  expect(levels).toEqual([...Array(256).keys()]);
});

test('exposure and tone mapping', async ({ page }) => {
  const shown = await page.evaluate(async () => {
    const accumulator = create([1, 1]);
    add(accumulator, [1, -1, 3e38, 1]);
    const displays = [
      {},
      { exposure: -2 },
      { toneMapping: 'reinhard' },
      { toneMapping: 'aces', exposure: 1 },
    ];
    return Promise.all(displays.map(async (display) => [...(await accumulator.readPixels(display))]));
  });
  // In linear light the reds are 1, 0.25, 0.5 and 0.840.
  expect(shown).toEqual([255, 137, 188, 236].map((red) => [red, 0, 255, 255]));
});

test('presents the right way up, stretched, and skips a canvas with no area', async ({ page }) => {
  const shown = await page.evaluate(() => {
    const canvas = document.querySelector('canvas');
    const accumulator = create([1, 2]);
    add(accumulator, [1, 0, 0, 1, 0, 0, 1, 1]);
    canvas.width = 0;
    accumulator.present();
    Object.assign(canvas, { width: 1, height: 4 });
    accumulator.present();
    const copy = new OffscreenCanvas(1, 4).getContext('2d');
    copy.drawImage(canvas, 0, 0);
    return [...copy.getImageData(0, 0, 1, 4).data];
  });
  const [red, blue] = [
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ];
  expect(shown).toEqual([red, red, blue, blue].flat());
});

test('refuses bad input by name, and keeps what it has', async ({ page }) => {
  const { codes, kept } = await page.evaluate(async () => {
    const accumulator = create([1, 1]);
    add(accumulator, [1, 2, 3, 1]);
    const codeOf = async (action) =>
      Promise.resolve()
        .then(action)
        .then(
          () => 'none',
          (error) => error.code,
        );
    const codes = [
      await codeOf(() => accumulator.resize([0, 1])),
      await codeOf(() => accumulator.resize([1.5, 1])),
      await codeOf(() => accumulator.resize([1e6, 1])),
      await codeOf(() => create([1, 1], { maxFrames: 0 })),
      await codeOf(() => accumulator.readPixels({ toneMapping: 'sepia' })),
      await codeOf(() => accumulator.present({ exposure: NaN })),
    ];
    const kept = [...(await accumulator.readHdr())];
    accumulator.destroy();
    return { codes: [...codes, await codeOf(() => accumulator.add())], kept };
  });
  expect(codes).toEqual([
    ...Array(3).fill('invalid-image-size'),
    'invalid-frame-limit',
    ...Array(2).fill('invalid-display'),
    'destroyed',
  ]);
  expect(kept).toEqual([1, 2, 3, 1]);
});
