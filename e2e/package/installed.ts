// For specs that use raylab as a stranger does: packed, then installed in an app outside the checkout.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { manifest } from '../../scripts/package/layout.ts';
import { repository } from '../../scripts/samples.ts';
import { test as base, expect } from '../support/test.ts';

export interface Program {
  process: ChildProcess;
  /** Resolves when the program has ended. */
  result: Promise<{ code: number | null; stdout: string; stderr: string }>;
  /** Resolves to the first match in what it prints. */
  prints(pattern: RegExp): Promise<string>;
}

function start(command: string, args: string[], cwd: string, env = {}): Program {
  // The tests' own server has set NODE_ENV in this process.
  const child = spawn(command, args, { cwd, env: { ...process.env, NODE_ENV: undefined, ...env } });
  const printed = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (printed.stdout += stripVTControlCharacters(String(chunk))));
  child.stderr.on('data', (chunk) => (printed.stderr += stripVTControlCharacters(String(chunk))));
  return {
    process: child,
    result: once(child, 'close').then(([code]) => ({ code, ...printed })),
    async prints(pattern) {
      const all = () => printed.stdout + printed.stderr;
      await expect.poll(all, { timeout: 300_000 }).toMatch(pattern);
      return all().match(pattern)![0];
    },
  };
}

/** Runs a program that must succeed, and returns its standard output. */
export async function run(command: string, args: string[], cwd: string): Promise<string> {
  const { code, stdout, stderr } = await start(command, args, cwd).result;
  expect(code, `${command} ${args.join(' ')}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

export const npmInstall = (cwd: string, ...specs: string[]) =>
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...specs], cwd);

export const ADDRESS = /http:\/\/(localhost|127\.0\.0\.1):\d+\//;

const temporaryFolder = () => realpathSync(mkdtempSync(join(tmpdir(), 'raylab with spaces ')));

interface Fixtures {
  /** An empty folder of the test's own. */
  folder: string;
  /** Starts a program, which is ended with the test. */
  launch: typeof start;
  /** Starts the installed command in `folder`. */
  raylab: (...args: string[]) => Program;
}

/* eslint-disable no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern. */
export const test = base.extend<Fixtures, { app: string }>({
  /** A copy of `app/`, with the tarball of the last build installed in it. */
  app: [
    async ({}, use) => {
      const app = temporaryFolder();
      await run('npm', ['pack', '--ignore-scripts', '--pack-destination', app], repository);
      const [tarball] = readdirSync(app);
      cpSync(join(import.meta.dirname, 'app'), app, { recursive: true });
      const tools = ['vite', 'typescript'].map((name) => `${name}@${manifest.devDependencies[name]}`);
      await npmInstall(app, `./${tarball}`, ...tools);
      await use(app);
      rmSync(app, { recursive: true, force: true });
    },
    { scope: 'worker', timeout: 600_000 },
  ],
  async folder({}, use) {
    const folder = temporaryFolder();
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },
  async launch({}, use) {
    const programs: Program[] = [];
    await use((...args) => programs[programs.push(start(...args)) - 1]);
    for (const { process } of programs) process.kill();
    await Promise.all(programs.map(({ result }) => result));
  },
  raylab: ({ app, folder, launch }, use) =>
    use((...args) => launch(join(app, 'node_modules/.bin/raylab'), args, folder)),
});
