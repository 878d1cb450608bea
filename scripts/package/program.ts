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

/** A program with the repository's compiler options, in which `texts` stand in for the files at their paths. */
export function createProgramWith(
  roots: string[],
  texts: Map<string, string>,
  changes: ts.CompilerOptions = {},
): ts.Program {
  const configFilePath = join(repository, 'tsconfig.json');
  const { config } = ts.readConfigFile(configFilePath, ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, repository);
  Object.assign(options, { configFilePath }, changes);
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => texts.get(join(path)) ?? ts.sys.readFile(path);
  return ts.createProgram(roots, options, host);
}

/** Each file's JavaScript and its types without `@internal`, by the paths that they would have beside it. */
export function compile(files: string[]): Map<string, string> {
  const program = createProgramWith([...files, join(repository, 'shared/src/wgsl.d.ts')], new Map(), {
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
