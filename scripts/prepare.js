// npm runs `prepare` after every install in a checkout, and before it packs one, as it does for a git URL.
// Only the second needs a build. This file is also in the package, as linking to an installed copy runs it.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const isCheckout = existsSync(new URL('run.js', import.meta.url));
// npm sets this when it treats the folder as a package, and not as the project being worked on.
const isPacking = Boolean(process.env.npm_package_resolved);
// npm 10 runs `prepare` even under `npm pack --ignore-scripts`.
const isWanted = process.env.npm_config_ignore_scripts !== 'true';

if (isCheckout && isPacking && isWanted) {
  const { status } = spawnSync(process.execPath, ['scripts/run.js', 'scripts/build.ts'], {
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    stdio: ['ignore', process.stderr, process.stderr], // Standard output is for `npm pack` to name the tarball.
  });
  process.exitCode = status ?? 1;
}
