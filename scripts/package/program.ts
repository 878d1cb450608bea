import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { repository } from '../samples.ts';
import { mapImports } from './imports.ts';
import { resolveOwn } from './layout.ts';

/** The repository's own TypeScript files that the entries reach, the entries included. */
export function reachableSources(entries: Iterable<string>): string[] {
  const files = new Set(entries);
  for (const file of files) {
    mapImports(readFileSync(file, 'utf8'), (specifier) => {
      const imported = resolveOwn(specifier, file);
      if (imported?.endsWith('.ts')) files.add(imported);
      return specifier;
    });
  }
  return [...files];
}

export function compilerOptions(): ts.CompilerOptions {
  const { config } = ts.readConfigFile(join(repository, 'tsconfig.json'), ts.sys.readFile);
  return ts.convertCompilerOptionsFromJson(config.compilerOptions, repository).options;
}

/** Each file's JavaScript and its types without `@internal`, by the paths that they would have beside it. */
export function compile(files: string[]): Map<string, string> {
  const program = ts.createProgram([...files, join(repository, 'shared/src/wgsl.d.ts')], {
    ...compilerOptions(),
    configFilePath: join(repository, 'tsconfig.json'),
    noEmit: false,
    noCheck: true, // The type check is a step of its own.
    declaration: true,
    stripInternal: true,
    newLine: ts.NewLineKind.LineFeed,
  });
  const output = new Map<string, string>();
  const { diagnostics } = program.emit(undefined, (path, text) => output.set(join(path), text));
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  return output;
}
