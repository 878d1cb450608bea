import { expect, test } from 'vitest';
import { choice, color, slider, toggle } from './kinds.ts';
import { SettingsStore } from './store.ts';

const create = () =>
  new SettingsStore({
    count: slider(1, { min: 1, max: 9, step: 1, rebuild: true }),
    on: toggle(true),
    size: choice(8, [8, 16]),
    tint: color('#000000'),
  });

test("a URL's text becomes typed values, and a colour becomes linear", () => {
  const store = create();
  for (const [name, text] of Object.entries({ count: '3', on: '0', size: '16', tint: 'FF0080' }))
    store.set(name, text);
  expect(store.values).toEqual({ count: 3, on: false, size: 16, tint: [1, 0, expect.closeTo(0.2159, 4)] });
});

test.each([
  ['count', '2.5'],
  ['count', '10'],
  ['count', ''],
  ['on', 'yes'],
  ['size', '9'],
  ['tint', 'red'],
])('refuses %s = "%s" and keeps the old value', (name, text) => {
  const store = create();
  expect(() => store.set(name, text)).toThrow(`${name} is "${text}". It must be`);
  expect(store.values).toEqual(create().values);
});

test('a run follows changes, except of what it was built for', () => {
  const store = create();
  const values = store.valuesForRun();
  store.set('count', 2);
  store.set('on', false);
  expect({ ...values }).toMatchObject({ count: 1, on: false });
});
