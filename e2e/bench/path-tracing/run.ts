import { join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';
import { createServer, mergeConfig } from 'vite';
import { samplesConfig } from '../../../scripts/samples-config.ts';
import { repository } from '../../../scripts/samples.ts';
import type { EqualErrorReport } from './equal-error.ts';

export async function measurePathTracing(launch: LaunchOptions, rounds: number): Promise<EqualErrorReport> {
  const server = await createServer(
    mergeConfig(samplesConfig(), {
      root: repository,
      base: '/',
      cacheDir: join(repository, 'node_modules/.vite/path-tracing'),
      server: { host: '127.0.0.1', port: 0, hmr: false, forwardConsole: false, watch: null },
      optimizeDeps: { noDiscovery: true },
      // three-gpu-pathtracer 0.0.28 imports names that three-mesh-bvh dropped in 0.10.
      resolve: { alias: { 'three-mesh-bvh': 'three-mesh-bvh-0.9' } },
    }),
  );
  await server.listen();
  const browser = await chromium.launch(launch);
  try {
    const page = await browser.newPage();
    page.on('console', (message) => console.error(message.text()));
    await page.goto(`${server.resolvedUrls!.local[0]}e2e/support/blank.html`);
    const url = '/e2e/bench/path-tracing/measure.ts';
    return await page.evaluate(async ({ url, rounds }) => (await import(url)).measureEqualError(rounds), {
      url,
      rounds,
    });
  } finally {
    await browser.close();
    await server.close();
  }
}
