import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { entryPoints } from '../../scripts/package/layout.ts';
import { createProgramWith } from '../../scripts/package/program.ts';
import { repository } from '../../scripts/samples.ts';
import { codeBlocks } from './code-blocks.ts';

test('the TypeScript in the docs passes the type check', { timeout: 300_000 }, () => {
  const mistake = { place: 'a mistake', code: 'context.buildBlas({ geometry: [] });', isOutline: false };
  const blocks = [...codeBlocks('ts', 'typescript', 'js'), mistake];
  const files = new Map(blocks.map(({ code }, i) => [join(import.meta.dirname, `block-${i}.ts`), code]));
  const paths = [...files.keys()];
  const program = createProgramWith(
    [...paths, join(import.meta.dirname, 'givens.d.ts'), join(repository, 'shared/src/wgsl.d.ts')],
    files,
    {
      moduleDetection: ts.ModuleDetectionKind.Force,
      paths: Object.fromEntries([...entryPoints].map(([name, file]) => [name, [file]])),
    },
  );

  const problems = blocks.flatMap(({ place, isOutline }, i) => {
    const file = program.getSourceFile(paths[i]);
    return [
      ...program.getSyntacticDiagnostics(file),
      ...(isOutline ? [] : program.getSemanticDiagnostics(file)),
    ].map(({ messageText }) => `${place}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
  });
  expect(blocks.length).toBeGreaterThan(5);
  expect(problems, 'see e2e/docs/givens.d.ts').toEqual([expect.stringMatching(/^a mistake: .*'geometry'/)]);
});
