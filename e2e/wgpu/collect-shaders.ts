import { chromium } from '@playwright/test';
import type { Sample } from '../../scripts/samples.ts';
import { launchOptions } from '@raylab/cli/browser';
import { openSample } from '../support/sample-page.ts';
import { serveSources } from '../support/servers.ts';
import { recordShaders, type Job } from './job.ts';

/** Draws one tiny frame of each sample in Chromium, and keeps all the WGSL that it gave to WebGPU. */
export async function collectShaders(samples: Sample[]): Promise<Job['samples']> {
  const collected: Job['samples'] = {};
  if (samples.length === 0) return collected;
  const browser = await chromium.launch(await launchOptions());
  const server = await serveSources();
  process.env.RAYLAB_SITE_URL = server.url;
  try {
    for (const { name, screenshot } of samples) {
      console.log(`Collecting the shaders of ${name}`);
      const page = await browser.newPage();
      await page.addInitScript(recordShaders);
      collected[name] = await openSample(page, name, screenshot, { width: 8, height: 8, frames: 1 }).then(
        () => page.evaluate(() => [...Reflect.get(globalThis, 'shaders').values()]),
        (error: Error) => error.message,
      );
      await page.close();
    }
    return collected;
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}
