// A comparison that lets everything pass proves nothing: these small changes must fail it.
import { findSamples } from '../../scripts/samples.ts';
import { difference, expect, test } from '../support/test.ts';
import { compareWithReference, takeScreenshot } from './reference.ts';

const [shadows] = findSamples(['02-shadows']);

test('dropping the shadows fails the comparison', async ({ page }) => {
  const picture = await takeScreenshot(page, shadows, { 'set.shadows': false });
  expect(compareWithReference(picture, shadows)).toMatch(/pixels differ/);
});

test('moving the camera by a fraction of a pixel fails it, and not moving it passes', async ({ page }) => {
  const from = (x: number) => takeScreenshot(page, shadows, { camera: `${4 + x},3,7,${x},1,0` });
  const before = await from(0);
  expect(difference(await from(0), before)).toBeUndefined();
  expect(difference(await from(0.02), before)).toMatch(/pixels differ/);
});
