// The raylab that is running: an installed package, or a checkout.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const isBuilt = import.meta.filename.endsWith('.js');

export const root = resolve(import.meta.dirname, '../../..', isBuilt ? '../..' : '');

export const manifest: { version: string; files: string[] } = JSON.parse(
  readFileSync(join(root, 'package.json'), 'utf8'),
);

/** A folder that `npm run build` writes. A checkout that has never been built is built now. */
export function builtFolder(name: 'site' | 'templates'): string {
  const isComplete = (): boolean =>
    ['site/index.html', 'site/samples', 'templates'].every((path) => existsSync(join(root, 'dist', path)));
  if (!isBuilt && !isComplete()) {
    spawnSync(process.execPath, ['scripts/run.js', 'scripts/build.ts'], {
      cwd: root,
      stdio: ['ignore', process.stderr, process.stderr],
    });
    if (!isComplete()) throw new Error('The build failed, and says why above.');
  }
  return join(root, 'dist', name);
}

export function sampleNames(): string[] {
  return readdirSync(builtFolder('templates')).sort();
}

/** Takes `02-shadows`, `02`, `2` or `shadows`. */
export function findSample(text: string): string | undefined {
  return sampleNames().find((name) => {
    const [, number, title] = name.match(/^(\d*)-?(.*)/)!;
    return [name, number, String(Number(number)), title].includes(text);
  });
}
