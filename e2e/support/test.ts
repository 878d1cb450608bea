// What a spec imports. Its tests fail on any page error, console error or warning that they did not expect.
import { test as base, expect } from '@playwright/test';
import { launchOptions } from '@raylab/cli/browser';
import { watchProblems } from './sample-page.ts';

interface Fixtures {
  /** Lets problems that match the pattern pass, in a test that provokes them. */
  allowProblem: (pattern: RegExp) => void;
}

export const test = base.extend<Fixtures>({
  /* eslint-disable no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern. */
  launchOptions: [async ({}, use) => use(await launchOptions()), { scope: 'worker' }],
  baseURL: async ({}, use) => use(process.env.RAYLAB_SOURCES_URL),
  /* eslint-enable no-empty-pattern */
  allowProblem: [
    async ({ page }, use) => {
      const problems = watchProblems(page);
      const allowed: RegExp[] = [];
      await use((pattern) => allowed.push(pattern));
      const unexpected = problems.filter((problem) => !allowed.some((pattern) => pattern.test(problem)));
      expect(unexpected, 'errors and warnings on the page').toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };
export { difference, pixelAt } from './picture.ts';
export { openSample, readCanvas, renderSample, sampleDone } from './sample-page.ts';
