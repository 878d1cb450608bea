// The package mirrors the repository: `packages/core/src/index.ts` becomes `dist/lib/packages/core/src/index.js`.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { repository } from '../samples.ts';

export const libFolder = join(repository, 'dist', 'lib');

export const manifest: {
  exports: Record<string, string>;
  imports: Record<string, Record<string, string>>;
  dependencies: Record<string, string>;
  optionalDependencies: Record<string, string>;
  peerDependencies: Record<string, string>;
  devDependencies: Record<string, string>;
} = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'));

/** The source of a file that package.json names. */
export function sourceOf(target: string): string {
  return join(repository, target.replace('./dist/lib/', '').replace(/\.js$/, '.ts'));
}

/** The source of each module that users can import, by the name that they import. */
export const entryPoints = new Map(
  Object.entries(manifest.exports)
    .filter(([, target]) => target.endsWith('.js'))
    .map(([key, target]) => [`raylab${key.slice(1)}`, sourceOf(target)]),
);

/** The file that a relative or `@raylab/` specifier means. Undefined for a dependency. */
export function resolveOwn(specifier: string, importer: string): string | undefined {
  const [path] = specifier.split('?');
  if (path.startsWith('.')) return join(dirname(importer), path);
  return path.startsWith('@raylab/') ? createRequire(importer).resolve(path) : undefined;
}

/** What users write to import one of the repository's files. */
export function publicName(file: string): string {
  for (const [key, target] of Object.entries(manifest.exports)) {
    const [before, after] = sourceOf(target).split('*');
    if (after === undefined ? file === before : file.startsWith(before) && file.endsWith(after)) {
      return `raylab${key.slice(1)}`.replace('*', file.slice(before.length, -after?.length));
    }
  }
  throw new Error(`${relative(repository, file)} is not among the "exports" of package.json.`);
}

/** `codemirror` or `@codemirror/view`, from a specifier that may go on with a path. */
export function packageName(specifier: string): string {
  return specifier.match(/^(@[^/]+\/)?[^/]+/)![0];
}

export function relativeSpecifier(importer: string, file: string): string {
  const path = relative(dirname(importer), file).replaceAll(sep, '/');
  return path.startsWith('../') ? path : `./${path}`;
}

export function write(path: string, contents: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
}
