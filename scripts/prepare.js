// npm runs `prepare` after every install in a checkout, and before it packs or links one, as it does for a git URL.
// Only the latter need a build. This file is also in the package, as linking to an installed copy runs it.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';

function needsBuild({ npm_package_resolved: resolved, npm_command, npm_config_ignore_scripts }) {
  const isCheckout = existsSync(new URL('run.js', import.meta.url));
  // npm 10 runs `prepare` even under `npm pack --ignore-scripts`.
  if (!isCheckout || npm_config_ignore_scripts === 'true') return false;
  // npm sets `resolved` only if the folder is a package to it, and not the project being worked on.
  if (!resolved) return false;
  // It is a path when npm packs. `npx raylab` in a checkout only links, and runs from the sources.
  return isAbsolute(resolved) || npm_command !== 'exec';
}

if (needsBuild(process.env)) {
  const { status } = spawnSync(process.execPath, ['scripts/run.js', 'scripts/build.ts'], {
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    stdio: ['ignore', process.stderr, process.stderr], // Standard output is for `npm pack` to name the tarball.
  });
  process.exitCode = status ?? 1;
}
