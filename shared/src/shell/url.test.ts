import { expect, test } from 'vitest';
import { parseUrl } from './url.ts';

test('reads every parameter, and leaves unknown ones alone', () => {
  expect(parseUrl('?width=8&height=6&frames=3&time=-1.5&gui=0&camera=1,2,3,0,0,0&set.a=b&other=1')).toEqual({
    size: [8, 6],
    frames: 3,
    time: -1.5,
    gui: false,
    camera: { eye: [1, 2, 3], target: [0, 0, 0] },
    settings: new Map([['a', 'b']]),
  });
});

test('one side gives a 4:3 picture', () => {
  expect([parseUrl('width=40').size, parseUrl('height=30').size]).toEqual([
    [40, 30],
    [40, 30],
  ]);
});

test.each([
  'width=0',
  'width=1.5',
  'height=99999',
  'frames=-1',
  'frames=',
  'time=soon',
  'time=1e99',
  'gui=no',
  'camera=1,2,3',
  'camera=1,2,3,,,',
  'camera=1,2,3,1,2,3',
])('refuses %s by name', (query) => {
  expect(() => parseUrl(query)).toThrow(`${query}. It must be`);
});
