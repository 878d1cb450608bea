import { readFileSync } from 'node:fs';
import { expect, pixelAt, renderSample, test } from '../support/test.ts';

test("a hit's colour is its barycentric weights", async ({ page }) => {
  // 0.2 a + 0.3 b + 0.5 c = (0.1, 0, 0), and sRGB encodes those weights as 124, 149 and 188.
  const picture = await renderSample(page, '01-triangle', 'width=5&height=5&camera=2,1,3,0.1,0,0');
  expect(pixelAt(picture, 2, 2)).toEqual([124, 149, 188]);
});

test('the whole pipeline fits in 70 lines of TypeScript and 50 of WGSL', () => {
  const lines = (file) =>
    readFileSync(new URL(`../../samples/01-triangle/${file}`, import.meta.url), 'utf8').split('\n').length;
  expect(lines('main.ts')).toBeLessThanOrEqual(70);
  expect(lines('triangle.wgsl')).toBeLessThanOrEqual(50);
});
