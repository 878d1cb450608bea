import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { repository } from './samples.ts';

/** Runs tasks of turbo.json, which end with a fresh dist/, and returns the exit code. */
export function turbo(...args: string[]): number {
  // Restoring from the cache adds files but removes none.
  rmSync(join(repository, 'dist'), { recursive: true, force: true });
  const program = createRequire(import.meta.url).resolve('turbo/bin/turbo');
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1', RAYLAB_NODE: process.version };
  const run = spawnSync(process.execPath, [program, 'run', ...args], {
    cwd: repository,
    env,
    stdio: 'inherit',
  });
  return run.status ?? 1;
}
