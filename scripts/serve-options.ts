// The command line of `npm start` and `npm run dev`.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { findInstalledBrowser, softwareWebGpuFlags } from '../e2e/support/browser.ts';
import { fail } from './fail.ts';
import { repository } from './samples.ts';

const usage = `Options, after "--":
  --port <number>  Listen on this port. The default is 5173, or the next free one.
  --software       Also open the page in a Chromium that has WebGPU without a GPU.`;

export interface ServeOptions {
  listen: { host: string; port: number; strictPort: boolean };
  /** The browser to open, if `--software` asked for one. */
  browser?: string;
}

export function readServeOptions(): ServeOptions {
  try {
    const { values } = parseArgs({
      options: { port: { type: 'string' }, software: { type: 'boolean' }, help: { type: 'boolean' } },
    });
    if (values.help) {
      console.log(usage);
      process.exit(0);
    }
    const port = Number(values.port ?? 5173);
    if (!Number.isInteger(port) || port < 0 || port > 65535) {
      throw new Error(`--port takes a number up to 65535, not "${values.port}".`);
    }
    const browser = values.software ? findInstalledBrowser() : undefined;
    if (values.software && !browser) {
      throw new Error('--software needs Chrome, Chromium or Edge. Install one, or set RAYLAB_BROWSER.');
    }
    return { listen: { host: '127.0.0.1', port, strictPort: values.port !== undefined }, browser };
  } catch (error) {
    fail(error, usage);
  }
}

/** Prints the address, and opens it if that was asked for. */
export function announce(port: number, path: string, { browser }: ServeOptions): void {
  const url = `http://localhost:${port}${path}`;
  console.log(`\n  raylab is at ${url}\n\n  Edits show as you save them. Ctrl+C stops the server.\n`);
  if (!browser) return;

  // A running browser would ignore the flags, so this one has a profile of its own.
  const profile = `--user-data-dir=${join(repository, 'node_modules/.cache/software-browser')}`;
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const flags = [
    ...softwareWebGpuFlags,
    profile,
    '--no-first-run',
    '--disable-background-networking',
    ...asRoot,
  ];
  const warn = (): void => console.error(`${browser} did not open a window. Is there a display?`);
  spawn(browser, [...flags, url], { stdio: 'ignore' })
    .on('error', warn)
    .on('exit', (code) => code && warn());
}
