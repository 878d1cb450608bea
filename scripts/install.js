// Plain JavaScript that imports only Node's own modules: it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('..', import.meta.url));
const stamp = join(repository, 'node_modules', '.raylab-installed');

function readManifest(folder) {
  const path = join(repository, folder, 'package.json');
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
}

function workspaceFolders() {
  return readManifest('.').workspaces.flatMap((pattern) => {
    if (!pattern.endsWith('/*')) return pattern;
    const parent = pattern.slice(0, -2);
    const entries = readdirSync(join(repository, parent), { withFileTypes: true });
    return entries.flatMap((entry) => (entry.isDirectory() ? `${parent}/${entry.name}` : []));
  });
}

/** A hash of everything that decides what `npm install` puts in node_modules. */
function wanted() {
  const hash = createHash('sha256').update(process.platform + process.arch);
  const lock = join(repository, 'package-lock.json');
  if (existsSync(lock)) hash.update(readFileSync(lock));
  for (const folder of ['.', ...workspaceFolders()]) {
    const { name, dependencies, devDependencies } = readManifest(folder);
    hash.update(JSON.stringify([name, dependencies, devDependencies]));
  }
  return hash.digest('hex');
}

function requireRecentNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  console.error(`raylab needs Node 20.19 or newer, and this is ${process.version}. See https://nodejs.org.`);
  process.exit(1);
}

/** Installs the dependencies if they are missing or stale. */
export function installIfNeeded() {
  requireRecentNode();
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted()) return;

  console.error('Installing dependencies...');
  // The npm that started this hands its options on. `-w`, `--global` or `--dry-run` would spoil the install,
  // and under `npm pack` it would start another build.
  const inherited = /^npm_(config_(workspaces?|global|prefix|dry_run|json)|package_resolved)$/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  const { status } = spawnSync('npm install --include=dev --no-audit --no-fund', {
    cwd: repository,
    env,
    shell: true,
    stdio: ['inherit', process.stderr, process.stderr],
  });
  if (status !== 0) {
    console.error('Installing the dependencies failed; npm says why above. Mend that and run this again.');
    process.exit(status ?? 1);
  }
  writeFileSync(stamp, wanted());
}
