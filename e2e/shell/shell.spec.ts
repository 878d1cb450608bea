import { decodePng, readPng } from '../support/picture.ts';
import { expect, openSample, pixelAt, sampleDone, test } from '../support/test.ts';
import {
  BLACK,
  expectColor,
  lastFrame,
  letFramesPass,
  loseDevice,
  openProbe,
  probeUrl,
  readProbe,
  RED,
} from './probe.ts';

const indices = async (page) => (await readProbe(page)).frames.map(({ index }) => index);
const expectEye = (page) =>
  expect.poll(async () => (await lastFrame(page)).eye.map((x) => +x.toFixed(2) || 0));

test('draws exactly the frames, size, time and view that the URL asks for', async ({ page }) => {
  await openProbe(page, 'animated&width=20&height=10&frames=5&time=2.5&gui=0&camera=0,0,9,0,0,0');
  await letFramesPass(page);
  const frames = [0, 1, 2, 3, 4].map((index) => ({ index, size: [20, 10], time: 2.5, eye: [0, 0, 9] }));
  expect((await readProbe(page)).frames).toEqual(frames);
  await expect(page.getByRole('button')).toHaveCount(0);
  expect(pixelAt(decodePng(await page.screenshot()), 19, 9)).toEqual(RED);
});

test('rests at the frame limit; a setting restarts it and exposure does not', async ({ page }) => {
  await openProbe(page);
  await expect(page.getByText('frame 3 of 3')).toBeVisible();
  await page.getByRole('button', { name: 'Display' }).press('Enter');
  await page.getByLabel('Exposure').fill('-1');
  await page.getByLabel('Exposure').press('Enter');
  await expectColor(page, [188, 0, 0]);
  await letFramesPass(page);
  expect(await indices(page)).toEqual([0, 1, 2]);

  await page.getByLabel('Red').uncheck();
  await expect.poll(() => indices(page)).toEqual([0, 1, 2, 0, 1, 2]);
  await expectColor(page, BLACK);
  expect((await readProbe(page)).setups).toBe(1);
});

test('keyboard, mouse and touch move the camera', async ({ page }) => {
  await openProbe(page, 'width=100&height=100');
  await page.mouse.move(75, 50);
  await page.mouse.down();
  await page.mouse.move(25, 50);
  await page.mouse.up();
  await expectEye(page).toEqual([4, 0, 0]);
  await page.keyboard.press('Home');
  await page.keyboard.press('-');
  await expectEye(page).toEqual([0, 0, 4.4]);

  const devtools = await page.context().newCDPSession(page);
  const touch = (type, ...xs) =>
    devtools.send('Input.dispatchTouchEvent', { type, touchPoints: xs.map((x, id) => ({ x, y: 50, id })) });
  await touch('touchStart', 30, 70);
  await touch('touchMove', 10, 90);
  await touch('touchEnd');
  await expect.poll(async () => (await lastFrame(page)).eye[2]).toBeCloseTo(2.2);
  expect((await readProbe(page)).pointers.filter(({ type }) => type === 'click')).toEqual([]);
});

test('a click gives the pixel, a button acts, and the picture can be saved', async ({ page }) => {
  await openProbe(page, 'width=64&height=48&set.pixelSize=4');
  await page.mouse.click(22, 9);
  expect((await readProbe(page)).pointers.at(-1)).toEqual({ type: 'click', pixel: [5, 2] });

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save PNG' }).click();
  const saved = readPng(await (await download).path());
  expect([saved.width, saved.height, pixelAt(saved, 15, 11)]).toEqual([16, 12, RED]);

  await page.getByRole('button', { name: 'Go dark' }).click();
  await expectColor(page, BLACK);
  await expect(page.getByLabel('Red')).not.toBeChecked();
});

test.describe('on a dense screen', () => {
  test.use({ deviceScaleFactor: 2, viewport: { width: 300, height: 200 } });

  test('ends with every pixel, and follows the window', async ({ page }) => {
    await openProbe(page, 'gui=0');
    await expect.poll(() => lastFrame(page)).toMatchObject({ size: [600, 400], index: 2 });
    await page.setViewportSize({ width: 200, height: 250 });
    await expect.poll(() => lastFrame(page)).toMatchObject({ size: [400, 500], index: 2 });
  });
});

test('on a slow adapter frames stay short while the reader is at hand, and turn sharp after', async ({
  page,
}) => {
  await page.setViewportSize({ width: 800, height: 400 });
  await page.goto(probeUrl('slow&gui=0&set.maxFrames=1'));
  await page.evaluate(() => (window.fidget = setInterval(() => dispatchEvent(new Event('pointermove')), 50)));
  const drawn = async () => ((await page.evaluate(() => window.probe?.frames)) ?? []).map(({ size }) => size);
  await expect.poll(async () => (await drawn()).length).toBeGreaterThan(1);
  await letFramesPass(page);
  // The probe takes a millisecond for 300 pixels.
  expect(Math.max(...(await drawn()).map(([width, height]) => (width * height) / 300))).toBeLessThan(600);

  await page.evaluate(() => clearInterval(window.fidget));
  await sampleDone(page);
  expect((await drawn()).at(-1)).toEqual([800, 400]);
});

test('an animation draws only while it is in sight and playing', async ({ page }) => {
  await page.goto('/e2e/support/blank.html');
  await page.setContent(
    `<iframe src="${probeUrl('animated')}" height="200"></iframe><p style="height:5000px">`,
  );
  const frame = page.frames()[1];
  await sampleDone(frame);
  const count = async () => (await readProbe(frame)).frames.length;
  const framesDrawn = async () => {
    const before = await count();
    await letFramesPass(page);
    return (await count()) - before;
  };
  const setStyle = (css) =>
    page.locator('iframe').evaluate((iframe, css) => (iframe.style.cssText = css), css);

  for (const outOfSight of ['margin-top: 3000px', 'width: 0; height: 0', 'display: none']) {
    await setStyle(outOfSight);
    await expect.poll(framesDrawn).toBe(0);
    await setStyle('');
    await expect.poll(framesDrawn).toBeGreaterThan(0);
  }
  await frame.getByRole('button', { name: 'Pause' }).click();
  await expect.poll(framesDrawn).toBe(0);
  expect((await lastFrame(frame)).index).toBe(2);
  expect((await lastFrame(frame)).time).toBeGreaterThan(0);
});

test('a long build shows progress and can be cancelled; a failed one leaves the picture', async ({
  page,
}) => {
  await openProbe(page);
  await page.getByLabel('Build').selectOption('endless');
  await expect(page.getByRole('progressbar')).toHaveAttribute('value', '0.25');
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('alert')).toContainText('cancelled');

  await page.getByLabel('Red').uncheck();
  await expectColor(page, BLACK);
  await page.getByLabel('Build').selectOption('quick');
  await expect(page.getByRole('alert')).toBeHidden();
  expect(await readProbe(page)).toMatchObject({ setups: 3, ended: 2 });
});

test('a WebGPU error shows on the page and fails `done`', async ({ page, allowProblem }) => {
  allowProblem(/usage/i);
  await expect(openProbe(page, 'set.build=invalid&frames=1&width=8')).rejects.toThrow(/usage/i);
  await expect(page.getByRole('alert')).toContainText(/usage/i);
});

test('a dropped model is framed, and a broken one leaves it in place', async ({ page }) => {
  await openProbe(page);
  await expect(page.getByRole('button', { name: 'Open model' })).toBeVisible();
  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await page.locator('canvas').dispatchEvent('drop', { dataTransfer });
  };
  await drop('<b>far.obj', 'v 100 0 0\nv 101 0 0\nv 100 1 0\nf 1 2 3\n');
  await expect(page.getByLabel('Model')).toHaveText('<b>far.obj');
  expect((await lastFrame(page)).eye[0]).toBeGreaterThan(100);

  await drop('broken.obj', 'v 0 0 0\nf 1 2 3\n');
  await expect(page.getByRole('alert')).toContainText('broken.obj');
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByRole('alert')).toBeHidden();
  await expect(page.getByLabel('Model')).toHaveText('<b>far.obj');
});

test('recovers from a lost device by itself once, and then on request', async ({ page }) => {
  await openProbe(page, 'animated&width=64');
  await loseDevice(page);
  await expect.poll(async () => (await readProbe(page)).setups).toBe(2);
  await expect(page.getByRole('alert')).toBeHidden();

  await loseDevice(page);
  await expect(page.getByRole('alert')).toContainText('device was lost');
  await page.getByLabel('Red').uncheck();
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByRole('alert')).toBeHidden();
  await expectColor(page, BLACK);
});

for (const [query, message] of [
  ['width=<b>', 'width=<b>. It must be a whole number'],
  ['set.rows=0', 'rows is "0". It must be a whole number from 1 to 40'],
  ['set.colour=1', 'no setting "colour". This sample has: light, dark, rows'],
  ['variant=none', 'no variant "none"'],
]) {
  test(`explains ${query}`, async ({ page }) => {
    await expect(openSample(page, '00-raygen-only', query)).rejects.toThrow(message);
    await expect(page.getByRole('alert')).toContainText(message);
  });
}

for (const [lack, script] of [
  ['WebGPU', () => delete Navigator.prototype.gpu],
  ['an adapter', () => (navigator.gpu.requestAdapter = async () => null)],
]) {
  test(`without ${lack}, shows the picture and what to do`, async ({ page }) => {
    await page.addInitScript(script);
    await expect(openSample(page, '01-triangle')).rejects.toThrow();
    await expect(page.getByRole('alert')).toContainText('chrome://flags');
    await expect(page.getByAltText('A still picture')).toHaveJSProperty('naturalWidth', 640);
  });
}
