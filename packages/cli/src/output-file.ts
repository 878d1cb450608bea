import { randomUUID } from 'node:crypto';
import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function followLinks(path: string): string {
  return existsSync(path) ? realpathSync(path) : path;
}

/** Fails now, and not after the long work, if the file could not be written. */
export function checkWritable(path: string): void {
  const folder = dirname(followLinks(path));
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`There is no folder "${folder}" to write into. Create it first.`);
  }
  accessSync(folder, constants.W_OK);
  if (existsSync(path) && !statSync(path).isFile()) throw new Error(`"${path}" is not a file. Name another.`);
}

/** Leaves either the old file or all of the new one, whatever happens. */
export function replaceFile(path: string, contents: Uint8Array): void {
  const file = followLinks(path);
  const draft = join(dirname(file), `.raylab-${randomUUID()}`);
  try {
    const mode = statSync(file, { throwIfNoEntry: false })?.mode;
    writeFileSync(draft, contents, { flag: 'wx', flush: true, mode });
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}
