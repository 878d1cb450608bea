import { expect, test } from '../support/test.ts';

test('the shared random numbers and directions have the right means', async ({ page }) => {
  await page.goto('/e2e/support/blank.html');
  const means = await page.evaluate(async () => {
    const { createContext } = await import('/packages/core/src/index.ts');
    const { default: random } = await import('/shared/wgsl/random.wgsl?import');
    const context = await createContext();
    const draw = `
      @group(0) @binding(0) var<storage, read_write> values: array<vec4f>;
      @ray_generation fn draw(launch: Launch) {
        seedRandom(launch.id.xy, 0);
        let pair = random2();
        let dir = randomDirection();
        let cosine = randomCosineDirection(vec3f(0, 0, 1)).z;
        values[launch.id.y * 256 + launch.id.x] = vec4f(pair.x * pair.y, dir.z, dir.x * dir.x, cosine);
      }`;
    const pipeline = await context.createPipeline({ code: [random, draw] });
    const values = context.createBuffer(256 * 256 * 16);
    const sbt = pipeline.createSbt({ rayGeneration: { shader: 'draw' } });
    pipeline.traceRays({ sbt, size: [256, 256], bindings: { values } });
    const sums = [0, 0, 0, 0];
    new Float32Array(await context.readBuffer(values)).forEach((value, i) => (sums[i % 4] += value));
    return sums.map((sum) => sum / 256 ** 2);
  });
  expect(means).toEqual([1 / 4, 0, 1 / 3, 2 / 3].map((mean) => expect.closeTo(mean, 2)));
});
