// npm run figures:inspector [-- name ...]
// Takes the screenshots in docs/inspector.md, and prints the counts that its text quotes.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { launchOptions } from '@raylab/cli/browser';
import { repository } from '../../scripts/samples.ts';
import { openSample, watchProblems } from '../support/sample-page.ts';
import { serveSources } from '../support/servers.ts';

const folder = join(repository, 'docs/figures/inspector');
const picture = { width: 400, height: 225, gui: 1, inspect: 1 };

const idle = (page: Page) => page.locator('[role=tabpanel][aria-busy=false]:visible').waitFor();
const showPane = (page: Page, name: string) => page.getByRole('tab', { name }).click();

async function countBoxes(page: Page) {
  await showPane(page, 'Pipeline');
  console.log(await page.getByRole('row', { name: 'Intersection intersectShape' }).innerText());
  await showPane(page, 'Traversal');
  await page.getByLabel('Auto-range').uncheck();
  await idle(page);
  console.log(await page.getByLabel('Counts').innerText());
}

/** For each figure: its sample, the query, and what to do there. */
const FIGURES: Record<string, [string, string, (page: Page) => Promise<unknown>]> = {
  scene: [
    '06-many-hits',
    '',
    async (page) => {
      await page.getByLabel('Wireframe').check();
      await page.getByLabel('Boxes').check();
      await idle(page);
      await page.getByRole('img', { name: 'Scene view' }).click();
      await page.getByRole('treeitem', { selected: true }).waitFor();
    },
  ],
  'sbt-bug': [
    '06-many-hits',
    'set.middleOffset=2',
    async (page) => {
      await showPane(page, 'Rays');
      await page.getByLabel('Launch id x').fill('200');
      await page.getByLabel('Launch id y').fill('55');
      await page.getByRole('button', { name: 'Trace', exact: true }).click();
      await page.getByRole('treeitem', { selected: true }).waitFor();
      console.log(await page.getByRole('region', { name: 'Call details' }).innerText());
    },
  ],
  slow: ['08-intersection', 'variant=loose-boxes', countBoxes],
  mended: ['08-intersection', '', countBoxes],
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(FIGURES);
const [browser, server] = await Promise.all([chromium.launch(await launchOptions()), serveSources()]);
process.env.RAYLAB_SITE_URL = server.url;
mkdirSync(folder, { recursive: true });
try {
  for (const name of wanted) {
    if (!Object.hasOwn(FIGURES, name))
      throw new Error(`The figures are: ${Object.keys(FIGURES).join(', ')}.`);
    const [sample, query, act] = FIGURES[name];
    console.log(`${name}.png`);
    const page = await browser.newPage({ viewport: { width: 1366, height: 720 } });
    page.setDefaultTimeout(300_000);
    const problems = watchProblems(page);
    await openSample(page, sample, picture, query);
    await page.getByRole('button', { name: 'Settings', exact: true }).click();
    await act(page);
    await idle(page);
    await page.mouse.move(0, 600);
    await page
      .getByRole('complementary', { name: 'Inspector' })
      .screenshot({ path: join(folder, `${name}.png`) });
    await page.close();
    if (problems.length > 0) throw new Error(problems.join('\n'));
  }
} finally {
  await Promise.all([browser.close(), server.close()]);
}
