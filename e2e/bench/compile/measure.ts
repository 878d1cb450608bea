import { chromium, type LaunchOptions } from '@playwright/test';
import { findSamples } from '../../../scripts/samples.ts';
import { sampleDone } from '../../support/sample-page.ts';
import { serveSources } from '../../support/servers.ts';
import type { CompileResult } from './table.ts';

/** Later samples are whole renderers, and are timed only when named. */
const LAST_BASIC_SAMPLE = 11;
const PROBE = '<script type="module" src="/e2e/bench/compile/probe.ts"></script>';

/** Opens the samples whose names have these prefixes, and times their shaders' compilation. */
export async function measureCompiles(
  launch: LaunchOptions,
  prefixes: string[],
  rounds: number,
): Promise<CompileResult[]> {
  const samples = findSamples(prefixes).filter(
    ({ name }) => prefixes.length > 0 || parseInt(name) <= LAST_BASIC_SAMPLE,
  );
  const server = await serveSources();
  try {
    const results: CompileResult[] = [];
    for (const { name } of samples) {
      console.error(`compile: ${name}`);
      const url = `${server.url}samples/${name}/?width=16&height=9&frames=1&time=0&gui=0`;
      const tries: CompileResult[] = [];
      for (let round = 0; round < rounds; round++) tries.push({ name, ...(await openCold(launch, url)) });
      results.push(tries.reduce((best, next) => (next.compileMs < best.compileMs ? next : best)));
    }
    return results;
  } finally {
    await server.close();
  }
}

/** A new browser has nothing in its shader cache. */
async function openCold(launch: LaunchOptions, url: string): Promise<Omit<CompileResult, 'name'>> {
  const browser = await chromium.launch(launch);
  try {
    const page = await browser.newPage();
    // Module scripts run in order, so the probe is in place before the sample starts.
    await page.route(url, async (route) => {
      const html = await (await route.fetch()).text();
      await route.fulfill({ contentType: 'text/html', body: html.replace('<head>', `<head>${PROBE}`) });
    });
    await page.goto(url);
    await sampleDone(page);
    const { busyMs, firstStart, now } = await page.evaluate(() => ({
      ...window.compileClock,
      now: performance.now(),
    }));
    if (firstStart === undefined) throw new Error(`No compilation was seen at ${url}.`);
    return { compileMs: busyMs, firstPictureMs: now - firstStart };
  } finally {
    await browser.close();
  }
}
