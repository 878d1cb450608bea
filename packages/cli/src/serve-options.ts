// What `raylab serve`, `npm start` and `npm run dev` have in common.
import { spawn } from 'node:child_process';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { findInstalledBrowser, softwareWebGpuFlags } from './browser.ts';
import { wholeNumber } from './command.ts';

export const serveOptionsHelp = `  --port <number>  Listen on this port. The default is 5173, or the next free one.
  --software       Also open the page in a Chromium that has WebGPU without a GPU.`;

export interface ServeOptions {
  listen: { host: string; port: number; strictPort: boolean };
  /** The browser to open, if `--software` asked for one. */
  browser?: string;
}

export function parseServeOptions(args: string[]): ServeOptions {
  const { values } = parseArgs({
    args,
    options: { port: { type: 'string' }, software: { type: 'boolean' } },
  });
  const port = wholeNumber(values.port ?? '5173', '--port', 0, 65535);
  const browser = values.software ? findInstalledBrowser() : undefined;
  if (values.software && !browser) {
    throw new Error('--software needs Chrome, Chromium or Edge. Install one, or set RAYLAB_BROWSER.');
  }
  return { listen: { host: '127.0.0.1', port, strictPort: values.port !== undefined }, browser };
}

/** Prints the address, and opens it if that was asked for. */
export function announce(port: number, path: string, { browser }: ServeOptions): void {
  const url = `http://localhost:${port}${path}`;
  console.log(`\n  raylab is at ${url}\n\n  Ctrl+C stops the server.\n`);
  if (!browser) return;

  // A running browser would ignore the flags, so this one has a profile of its own. It keeps the reader's edits.
  const profile = `--user-data-dir=${join(homedir(), '.cache', 'raylab', 'software-browser')}`;
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const flags = [...softwareWebGpuFlags, profile, '--no-first-run', '--disable-background-networking'];
  const warn = (): void => console.error(`${browser} did not open a window. Is there a display?`);
  spawn(browser, [...flags, ...asRoot, url], { stdio: 'ignore' })
    .on('error', warn)
    .on('exit', (code) => code && warn());
}
