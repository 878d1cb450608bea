import { readFileSync } from 'node:fs';
import { expect, test } from '../support/test.ts';
import { codeBlocks } from './code-blocks.ts';

const givens = readFileSync(new URL('givens.wgsl', import.meta.url), 'utf8');

/** A block is a whole program, declarations to add to the givens, or statements to put among them. */
function complete(code: string): { code: string; isModule?: boolean; hasGivens?: boolean } {
  if (code.includes('@ray_generation')) return { code };
  if (/@(compute|vertex|fragment)\b/.test(code)) return { code, isModule: true };
  const declares = /^(fn|struct|@\w+)\b/m.test(code);
  return {
    code: declares ? givens + code : givens.replace('// The block goes here.', () => code),
    hasGivens: true,
  };
}

test('the WGSL in the docs compiles', async ({ page, allowProblem }) => {
  allowProblem(/nonesuch/);
  const mistake = { place: 'a mistake', code: '_ = hit.nonesuch;', isOutline: false };
  const blocks = [...codeBlocks('wgsl'), mistake].map((block) => ({ ...block, ...complete(block.code) }));
  await page.goto('/e2e/support/blank.html');
  const problems = await page.evaluate(
    async ([blocks, paths]) => {
      const [{ createContext }, { sceneShader }] = await Promise.all(paths.map((path) => import(path)));
      const context = await createContext({ validation: false });
      const problems = [];
      for (const { place, isOutline, isModule, hasGivens, ...block } of blocks) {
        const code = hasGivens ? [block.code, sceneShader] : block.code;
        // The linker leaves out a hit shader that is in no group.
        const shaders = [...block.code.matchAll(/@(closest_hit|any_hit|intersection)\s+fn (\w+)/g)];
        const hitGroups = Object.fromEntries(
          shaders.map(([, stage, name]) => [name, { [stage.replace('_hit', 'Hit')]: name }]),
        );
        await (
          isModule
            ? context.createModule({ code })
            : context.createPipeline({ code, hitGroups, maxRecursionDepth: 2 })
        ).catch(
          (error) =>
            (!isOutline || error.code === 'shader-syntax') && problems.push(`${place}: ${error.message}`),
        );
      }
      return problems;
    },
    [blocks, ['/packages/core/src/index.ts', '/packages/scene/src/index.ts']],
  );

  expect(blocks.length).toBeGreaterThan(3);
  expect(problems, 'see e2e/docs/givens.wgsl').toEqual([expect.stringMatching(/^a mistake: .*nonesuch/)]);
});
