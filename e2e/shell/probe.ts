import type { Frame, Page } from '@playwright/test';
import { expect, pixelAt, readCanvas, sampleDone } from '../support/test.ts';

export const RED = [255, 0, 0];
export const BLACK = [0, 0, 0];

export const probeUrl = (query = '') => `/e2e/shell/probe/?${query}`;

export async function openProbe(page: Page, query = 'width=64&height=48') {
  await page.goto(probeUrl(query));
  await sampleDone(page);
}

export const readProbe = (page: Page | Frame) =>
  page.evaluate(() => ({ ...Reflect.get(window, 'probe'), device: undefined }));

export const lastFrame = async (page: Page | Frame) => (await readProbe(page)).frames.at(-1);

export const expectColor = (page: Page, color: number[]) =>
  expect.poll(async () => pixelAt(await readCanvas(page), 0, 0)).toEqual(color);

export const loseDevice = (page: Page) => page.evaluate(() => Reflect.get(window, 'probe').device.destroy());

/** Lets the browser paint often enough that a running frame loop would have drawn. */
export const letFramesPass = (page: Page) =>
  page.evaluate(async () => {
    for (let i = 0; i < 30; i++) await new Promise(requestAnimationFrame);
  });
