// Large builds leave the page's thread. The conformance cases are too small for that.
import { expect, test } from '../support/test.ts';

test('large builds run in workers, report progress and can be aborted', async ({ page }) => {
  await page.goto('e2e/support/blank.html');
  let workers = 0;
  page.on('worker', () => workers++);
  const result = await page.evaluate(async (core) => {
    const context = await (await import(core)).createContext();
    // A row of triangles: the ray down at x = i + 0.25 hits number i.
    const row = (count) => ({
      positions: new Float32Array(9 * count).map(
        (_, i) => [0, 0, 0, 1, 0, 0, 0, 1, 0][i % 9] + (i % 3 ? 0 : Math.floor(i / 9)),
      ),
    });
    const hitAt = async (blas, x) => {
      const tlas = await context.buildTlas({ instances: [{ blas }] });
      return (await context.intersect(tlas, new Float32Array([x + 0.25, 0.25, 1, 0, 0, 0, -1, 9])))
        .primitiveIndex[0];
    };

    const controller = new AbortController();
    const geometries = [row(150_000)];
    const aborted = await context
      .buildBlas({ geometries, signal: controller.signal, onProgress: () => controller.abort() })
      .catch((error) => error.name);
    const leftOver = context.objects.size;

    const fractions = [];
    const blas = await context.buildBlas({ geometries, onProgress: (fraction) => fractions.push(fraction) });
    const batch = await context.buildBlasBatch(
      [60_000, 0, 70_000, 5].map((count) => ({ geometries: [row(count)] })),
    );
    const sizes = batch.map(({ statistics }) => statistics.primitives);
    return {
      aborted,
      leftOver,
      fractions,
      sizes,
      hits: [await hitAt(blas, 123_456), await hitAt(batch[2], 69_999)],
    };
  }, '/packages/core/src/index.ts');

  expect(workers).toBeGreaterThanOrEqual(2);
  expect(result).toMatchObject({
    aborted: 'AbortError',
    leftOver: 0,
    sizes: [60_000, 0, 70_000, 5],
    hits: [123_456, 69_999],
  });
  expect(result.fractions.length).toBeGreaterThan(50);
  expect(result.fractions).toEqual(result.fractions.toSorted((a, b) => a - b));
  expect(result.fractions.at(-1)).toBe(1);
});
