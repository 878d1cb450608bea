// The limits of docs/reference/errors.md that neither the conformance cases nor the linker's tests go past.
import { expect, test } from '../support/test.ts';

test('each limit is refused by name, and the context goes on working', async ({ page }) => {
  await page.goto('/e2e/support/blank.html');
  const refusals = await page.evaluate(async (core) => {
    const context = await (await import(core)).createContext();
    const blas = await context.buildBlas({ geometries: [] });
    // Only a check that comes before any work can name the limit: these lists have no entries to work on.
    const tooMany = new Array(2 ** 24 + 1);
    const withBindings = (count, declaration, group = 0) => {
      const slots = Array.from({ length: count }, (_, i) => i);
      const variables = slots.map(
        (i) => `@group(${group}) @binding(${i}) ${declaration.replace('NAME', `v${i}`)};`,
      );
      const code = `${variables.join('\n')} @ray_generation fn main() { ${slots.map((i) => `_ = v${i};`).join('')} }`;
      return context.createPipeline({ code });
    };
    const attempts = {
      geometries: () => context.buildBlas({ geometries: tooMany }),
      instances: () => context.buildTlas({ instances: tooMany }),
      sbtOffset: () => context.buildTlas({ instances: [{ blas, sbtOffset: 2 ** 24 }] }),
      mask: () => context.buildTlas({ instances: [{ blas, mask: 256 }] }),
      callables: () => context.createPipeline({ code: '@ray_generation fn main() {}', maxCallableDepth: 32 }),
      uniforms: () => withBindings(13, 'var<uniform> NAME: f32'),
      textures: () => withBindings(17, 'var NAME: texture_2d<f32>'),
      storageTextures: () => withBindings(5, 'var NAME: texture_storage_2d<r32float, write>'),
      groups: () => withBindings(1, 'var<uniform> NAME: f32', 4),
      nesting: () =>
        context.createPipeline({ code: `@ray_generation fn main() ${'{'.repeat(1e5)}${'}'.repeat(1e5)}` }),
      withinLimits: () => withBindings(11, 'var<uniform> NAME: f32'),
    };
    const refusals = {};
    for (const [name, attempt] of Object.entries(attempts)) {
      refusals[name] = await attempt().then(
        () => 'accepted',
        ({ code, message }) => `${code}: ${message}`,
      );
    }
    return refusals;
  }, '/packages/core/src/index.ts');

  expect(refusals).toEqual({
    geometries: expect.stringMatching(/^limit-exceeded: .*16777216 geometries, not 16777217/),
    instances: expect.stringMatching(/^limit-exceeded: .*16777216 instances, not 16777217/),
    sbtOffset: expect.stringMatching(/^invalid-argument: .*sbtOffset.*24 bits/),
    mask: expect.stringMatching(/^invalid-argument: .*mask.*(8 bits|255)/),
    callables: expect.stringMatching(/^invalid-argument: .*maxCallableDepth.*31/),
    uniforms: expect.stringMatching(/^limit-exceeded: .*maxUniformBuffersPerShaderStage is 12/),
    textures: expect.stringMatching(/^limit-exceeded: .*maxSampledTexturesPerShaderStage is 16/),
    storageTextures: expect.stringMatching(/^limit-exceeded: .*maxStorageTexturesPerShaderStage is 4/),
    groups: expect.stringMatching(/^limit-exceeded: .*maxBindGroups is 4/),
    nesting: expect.stringMatching(/^shader-syntax: .*the limit is 256 levels/),
    withinLimits: 'accepted',
  });
});
