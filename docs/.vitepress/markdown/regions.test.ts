import { expect, test } from 'vitest';
import { cutListing } from './regions.ts';

const source = `fn shade() {
  // #region light

  let light = 1.0;
  if lit {
    // #region light-ray
    trace();
    // #endregion light-ray
  }
  // #endregion light
}
`;

test('a region is dedented and loses its markers and outer blank lines', () => {
  expect(cutListing(source, 'light').code).toBe('let light = 1.0;\nif lit {\n  trace();\n}');
  expect(cutListing(source.replaceAll('\n', '\r\n'), 'light-ray').code).toBe('trace();');
});

test('a whole file loses its markers', () => {
  expect(cutListing(source).code).toBe(
    'fn shade() {\n\n  let light = 1.0;\n  if lit {\n    trace();\n  }\n}',
  );
});

test('highlights name an inner region or quote a line', () => {
  expect(cutListing(source, 'light', ['light-ray', '"let light"']).highlighted).toEqual([1, 3]);
});

test('whatever names nothing is an error', () => {
  expect(() => cutListing(source, 'ligh')).toThrow('no region "ligh" (there are: light, light-ray)');
  expect(() => cutListing(source, 'light', ['gone'])).toThrow('no region "gone"');
  expect(() => cutListing(source, 'light', ['"fn shade"'])).toThrow('no line of the listing contains');
  expect(() => cutListing('// #region a\nx')).toThrow('has no "// #endregion a"');
  expect(() => cutListing('// #region a\nx\n// #endregion b')).toThrow('closes no region');
});
