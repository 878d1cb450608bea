import { expect, test } from 'vitest';
import { difference } from './picture.ts';

/** 1000 grey pixels, of which the first `count` are bluer by `levels`. */
function grey(count = 0, levels = 0) {
  const data = new Uint8Array(4000).fill(100);
  for (let pixel = 0; pixel < count; pixel++) data[4 * pixel + 2] += levels;
  return { width: 40, height: 25, data };
}

test('two stray pixels in a thousand pass, and three do not', () => {
  expect(difference(grey(2, 100), grey())).toBeUndefined();
  expect(difference(grey(3, 7), grey())).toMatch(/^3 of 1000 pixels/);
});

test('rounding here and there passes, and a tint of one level does not', () => {
  expect(difference(grey(300, 1), grey())).toBeUndefined();
  expect(difference(grey(1000, 1), grey())).toMatch(/mean difference is 1\.00/);
});

test('another size never matches', () => {
  expect(difference({ ...grey(), width: 25, height: 40 }, grey())).toMatch(/size/);
});
