// Runs a sample's page in a browser without a window, and takes its picture.
import { constants } from 'node:os';
import { chromium, type Page } from 'playwright-core';
import { launchOptions } from './browser.ts';
import { showProgress, tell } from './terminal.ts';

const PROGRESS_INTERVAL_MS = 250;

/** What the page says that it is doing, even while `gui=0` hides that. */
async function relayProgress(page: Page): Promise<void> {
  const status = await page.evaluate(() => document.querySelector('.toolbar .status')?.textContent);
  const frame = status?.match(/frame \d+ of \d+/)?.[0];
  showProgress(frame ? `Rendering ${frame}` : 'Building the scene and its shaders');
}

/** Resolves to the page's error message, if it has one. */
async function waitForFrames(page: Page): Promise<string | undefined> {
  await page.waitForFunction(() => 'raylab' in window);
  return page.evaluate(() =>
    Reflect.get(window, 'raylab').done.then(
      () => undefined,
      (error: Error) => error.message,
    ),
  );
}

/** The PNG of a sample's canvas, once the frames that the URL asks for are drawn, and the page's warnings. */
export async function capture(url: string): Promise<{ png: Buffer; warnings: string[] }> {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      tell('Interrupted. Nothing was written.');
      process.exit(128 + constants.signals[signal]); // Playwright ends the browser on exit.
    });
  }
  const options = await launchOptions();
  const browser = await chromium
    .launch({ ...options, handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false })
    .catch((error: Error) => {
      const advice = 'Set RAYLAB_BROWSER to the executable of Chrome, Chromium or Edge.';
      throw new Error(`${options.executablePath} did not start. ${advice}\n\n${error.message}`);
    });
  let timer: NodeJS.Timeout | undefined;
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.goto(url);
    timer = setInterval(() => relayProgress(page).catch(() => {}), PROGRESS_INTERVAL_MS);
    const failure = await waitForFrames(page);
    if (failure !== undefined) throw new Error(failure);
    const png = await page.evaluate(() => document.querySelector('canvas')!.toDataURL());
    const warnings = await page.locator('output[aria-label^=Warning]').allTextContents();
    return { png: Buffer.from(png.slice(png.indexOf(',') + 1), 'base64'), warnings };
  } finally {
    clearInterval(timer);
    await browser.close();
  }
}
