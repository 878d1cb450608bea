// Every other spec trusts these helpers, so they are checked against plain WebGPU.
import { watchProblems } from './sample-page.ts';
import { expect, pixelAt, readCanvas, test } from './test.ts';

test.beforeEach(({ page }) => page.goto('/e2e/support/blank.html'));

test('the browser draws to a WebGPU canvas, and its pixels can be read frames later', async ({ page }) => {
  await page.evaluate(async () => {
    const device = await (await navigator.gpu.requestAdapter()).requestDevice();
    const context = document.body.appendChild(document.createElement('canvas')).getContext('webgpu');
    context.configure({ device, format: navigator.gpu.getPreferredCanvasFormat() });
    const encoder = device.createCommandEncoder();
    const view = context.getCurrentTexture().createView();
    const clear = { view, clearValue: [1, 0.2, 0, 1], loadOp: 'clear', storeOp: 'store' };
    encoder.beginRenderPass({ colorAttachments: [clear] }).end();
    device.queue.submit([encoder.finish()]);
    for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
  });
  expect(pixelAt(await readCanvas(page), 10, 10)).toEqual([255, 51, 0]);
});

test('a WebGPU validation error and an uncaught exception both count as problems', async ({
  page,
  allowProblem,
}) => {
  allowProblem(/usage|on purpose/i);
  const problems = watchProblems(page);
  await page.evaluate(async () => {
    const device = await (await navigator.gpu.requestAdapter()).requestDevice();
    device.createBuffer({ size: 4, usage: 0 });
    await device.queue.onSubmittedWorkDone();
    void Promise.reject(new Error('on purpose'));
  });
  await expect.poll(() => problems.join()).toMatch(/usage/i);
  await expect.poll(() => problems.join()).toMatch(/on purpose/);
});
