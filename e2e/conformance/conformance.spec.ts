// Runs each case in Chromium as a test of its own. One page serves all, so that they share their pipelines.
import { expect, test, type Page } from '@playwright/test';
import { launchOptions } from '@raylab/cli/browser';
import { watchProblems } from '../support/sample-page.ts';
import { listCases } from './support/list-cases.ts';

test.use({ launchOptions: await launchOptions() });
// On a busy CPU adapter, compiling 31 nested traces takes minutes.
test.describe.configure({ timeout: 400_000 });

let page: Page;
let problems: string[];

test.beforeAll(async ({ browser }) => {
  page = await browser.newPage();
  problems = watchProblems(page);
  await page.goto(`${process.env.RAYLAB_SOURCES_URL}e2e/support/blank.html`);
});

test.afterAll(() => page.close());

for (const [file, names] of Object.entries(await listCases())) {
  for (const name of names) {
    test(`${file}: ${name}`, async () => {
      const runner = '/e2e/conformance/support/runner.ts';
      await page.evaluate(async ([url, name]) => (await import(url)).runCase(name), [runner, name]);
      expect(problems.splice(0), 'errors and warnings on the page').toEqual([]);
    });
  }
}
