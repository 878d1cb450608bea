// node scripts/run.js <file.ts> [arguments]: installs what is missing, then runs a TypeScript program.
import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { installIfNeeded, repository } from './install.js';

installIfNeeded();

const [program, ...args] = process.argv.slice(2);
const loader = import.meta.resolve('tsx');
const child = spawn(process.execPath, ['--import', loader, resolve(repository, program), ...args], {
  stdio: 'inherit',
});
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
child.on('exit', (code) => process.exit(code ?? 1));
