import { expect, test } from '../support/test.ts';
import { serveBench, type BenchServer } from './serve.ts';

let server: BenchServer;
test.beforeAll(async () => (server = await serveBench()));
test.afterAll(() => server.close());
test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const TETRAHEDRON = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4';

async function runOnTetrahedron(page) {
  await page.goto(server.url);
  for (const scene of await page.getByRole('checkbox').all()) await scene.uncheck();
  await page
    .getByLabel('Your model')
    .setInputFiles({ name: '<b>.obj', mimeType: '', buffer: Buffer.from(TETRAHEDRON) });
  await page.getByLabel('Rays').selectOption('4096');
  await page.getByRole('button', { name: 'Run' }).click();
  await expect(page.getByRole('button', { name: 'Run' })).toBeEnabled({ timeout: 100_000 });
}

test('the benchmark times a model on both sides, and copies its report', async ({ page }) => {
  await runOnTetrahedron(page);
  await expect(page.getByRole('status')).toContainText('The hits agree.');
  await expect(
    page.getByRole('row', { name: /^<b>\.obj (camera|shadow|random|intersect) [\d.]+ [\d.]+ [\d.]+x/ }),
  ).toHaveCount(4);
  await page.getByRole('button', { name: 'Copy as Markdown' }).click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /\| <b>\.obj +\| camera +\|[^]*Adapter: \w/,
  );
});

test('it notices a side that gets its distances 1% wrong', async ({ page }) => {
  await page.addInitScript(() => {
    const { createShaderModule } = GPUDevice.prototype;
    GPUDevice.prototype.createShaderModule = function ({ code, ...rest }) {
      return createShaderModule.call(this, {
        ...rest,
        code: code.replace('hit.dist, found', '1.01 * hit.dist, found'),
      });
    };
  });
  await runOnTetrahedron(page);
  await expect(page.getByRole('status')).toContainText(/DISAGREE.*camera.*random.*intersect/);
});
