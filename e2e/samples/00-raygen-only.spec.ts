import { expect, pixelAt, renderSample, test } from '../support/test.ts';

test("the squares have the record's colours and size", async ({ page }) => {
  const query = 'width=12&height=6&set.rows=2&set.light=ff8040&set.dark=102030';
  const picture = await renderSample(page, '00-raygen-only', query);
  const [light, dark] = [
    [0xff, 0x80, 0x40],
    [0x10, 0x20, 0x30],
  ];
  const row = (y) => Array.from({ length: 12 }, (_, x) => pixelAt(picture, x, y));
  const squares = (...colors) => colors.flatMap((color) => [color, color, color]);
  expect(row(2)).toEqual(squares(light, dark, light, dark));
  expect(row(3)).toEqual(squares(dark, light, dark, light));
});
