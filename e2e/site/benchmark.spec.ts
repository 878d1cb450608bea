import { expect, test } from '../support/test.ts';

test('the navigation leads to the benchmark, which runs under a sub-path and leads back', async ({
  page,
}) => {
  const site = process.env.RAYLAB_SITE_URL;
  const elsewhere = [];
  page.on('request', (request) => request.url().startsWith(site) || elsewhere.push(request.url()));
  await page.goto(`${site}reference/host-api.html`);
  await page.waitForFunction(() => document.querySelector('#app').__vue_app__);
  await page.locator('.VPNavBarMenu').getByRole('link', { name: 'Benchmark' }).click();
  await expect(page).toHaveURL(`${site}benchmark/`);
  await page.waitForFunction(() => window.runBenchmark);

  // The larger batch is built in workers, whose script has to be found too.
  for (const checkbox of await page.getByRole('checkbox').all()) await checkbox.uncheck();
  await page.getByLabel('2,000 small BLASes').check();
  const worker = page.waitForResponse(/build-worker/, { timeout: 100_000 });
  await page.getByRole('button', { name: 'Run' }).click();
  expect((await worker).ok()).toBe(true);
  await expect(page.getByRole('row', { name: /^2,000 (12|100) [\d.]+ [\d.]+ [\d.]+x/ })).toHaveCount(2, {
    timeout: 100_000,
  });

  await page.getByRole('link', { name: 'raylab' }).click();
  await expect(page.getByRole('link', { name: 'Start the course' })).toBeVisible();
  expect(elsewhere).toEqual([]);
});
