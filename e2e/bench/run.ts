// `npm run bench`: runs the benchmark page in a browser and prints its report.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { launchOptions, softwareWebGpuFlags } from '../support/browser.ts';
import { BUILD_MODES, parseOptions, SCENE_NAMES, type Options } from './options.ts';
import { disagreements, toMarkdown, type Report } from './report.ts';
import { serveBench } from './serve.ts';

const USAGE = `Usage: npm run bench -- [model files] [options]

  --scenes a,b  Of ${SCENE_NAMES.join(', ')}. Default: all, or none if there are model files.
  --rays N      Rays in each launch, rounded to a square picture. Default: 65536.
  --rounds N    Timings to take the best of. Default: 3.
  --build MODE  raylab's builder: ${BUILD_MODES.join(', ')}.
  --gpu         Use this machine's GPU, in a window, and not the software adapter.
  --json        Print the figures as JSON.`;

async function measure(options: Options, modelPaths: string[], onGpu: boolean): Promise<Report> {
  const launch = await launchOptions();
  // The first of the flags turns WebGPU on, and the rest choose the software adapter.
  if (onGpu) launch.args = launch.args.filter((flag) => !softwareWebGpuFlags.slice(1).includes(flag));
  const server = await serveBench(modelPaths);
  const browser = await chromium.launch({ ...launch, headless: !onGpu });
  try {
    const page = await browser.newPage();
    page.on('console', (message) => console.error(message.text()));
    await page.goto(server.url);
    const run = { ...options, models: server.modelUrls };
    return await page.evaluate((run) => window.runBenchmark(run, console.info), run);
  } finally {
    await browser.close();
    await server.close();
  }
}

async function main(): Promise<void> {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { scenes: text, rays: text, rounds: text, build: text, gpu: flag, json: flag, help: flag },
  });
  if (values.help) return console.log(USAGE);
  const options = parseOptions({ scenes: positionals.length > 0 ? '' : undefined, ...values });
  // npm runs scripts in the repository's root, wherever the command was typed.
  const modelPaths = positionals.map((path) => resolve(process.env.INIT_CWD ?? '.', path));
  const absent = modelPaths.find((path) => !existsSync(path));
  if (absent) throw new Error(`There is no file ${absent}.`);

  const report = await measure(options, modelPaths, values.gpu ?? false);
  console.log(values.json ? JSON.stringify(report, null, 2) : toMarkdown(report));
  if (disagreements(report).length > 0) process.exitCode = 1;
}

await main().catch((error: Error) => {
  console.error(`${error.message}\nFor the options, see npm run bench -- --help.`);
  process.exitCode = 1;
});
