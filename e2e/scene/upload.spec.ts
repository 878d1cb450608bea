import { expect, test } from '../support/test.ts';

// Ray n runs down the line x = 10 n + 0.25, y = 0.5. Any-hit ignores all that it is asked about.
const code = `
  @group(0) @binding(0) var scene: acceleration_structure;
  @group(0) @binding(1) var<storage, read_write> results: array<array<vec4f, 7>>;

  @ray_generation
  fn probe(launch: Launch) {
    var index = launch.id.x;
    let ray = RayDesc(RAY_FLAG_NONE, 0xff, 0, 100, vec3f(10 * f32(index) + 0.25, 0.5, 9), vec3f(0, 0, -1));
    traceRay(scene, ray, SbtIndex(0, 0, 0), &index);
  }

  @any_hit
  fn ignore() -> u32 { return ANY_HIT_IGNORE; }

  @closest_hit
  fn describe(@payload index: ptr<function, u32>, hit: RayIntersection) {
    let v = getHitVertex(hit);
    let m = getHitMaterial(hit);
    results[*index] = array(
      vec4f(v.position, v.uv.x), vec4f(v.normal, v.uv.y), v.color,
      vec4f(m.baseColor, m.opacity), vec4f(m.emission, m.alphaCutoff), vec4f(m.metallic, m.roughness, m.transmission, m.ior),
      vec4f(f32(m.alphaMode), f32(m.doubleSided), f32(m.index), 1));
  }`;

const obj = `
  v 0 0 0 1 0 0
  v 1 0 0 0 1 0
  v 0 1 0 0 0 1
  v 0 0 -1
  vt 0 1
  vt 1 1
  vt 0 0
  vn 1 0 1
  g behind
  f 1 2 4
  g front
  f 1/1/1 2/2/1 3/3/1`;

const near = (values) => values.map((value) => expect.closeTo(value, 3));

test('hit shaders find the vertices and the material of what they hit', async ({ page }) => {
  await page.goto('e2e/support/blank.html');
  const [before, after] = await page.evaluate(
    async ({ code, obj }) => {
      const { createContext } = await import('/packages/core/src/index.ts');
      const { box, composeScene, loadModel, sceneShader, uploadScene } =
        await import('/packages/scene/src/index.ts');
      const context = await createContext();
      const model = await loadModel({ name: 'a.obj', bytes: new TextEncoder().encode(obj) });
      const material = {
        ...{ baseColor: [0.1, 0.2, 0.3], opacity: 0.4, emission: [5, 6, 7], alphaCutoff: 0.8 },
        ...{
          metallic: 0.9,
          roughness: 0.15,
          transmission: 0.25,
          ior: 1.35,
          alphaMode: 'blend',
          doubleSided: true,
        },
      };
      const mesh = box({ size: 2 });
      const scene = composeScene([
        { mesh },
        { model, position: [10, 0, 1], scale: [2, 1, 1] },
        { mesh, material, position: [20, 0, 0], flags: 0x4 },
        { mesh, material, position: [30, 0, 0] },
        { mesh, mask: 0, position: [40, 0, 0] },
      ]);
      const uploaded = await uploadScene(context, scene);
      const hitGroups = { describe: { closestHit: 'describe', anyHit: 'ignore' } };
      const pipeline = await context.createPipeline({ code: [sceneShader, code], hitGroups });
      const sbt = pipeline.createSbt({
        rayGeneration: { shader: 'probe' },
        miss: [null],
        hit: [{ group: 'describe' }],
      });
      const results = context.createBuffer(5 * 28 * 4);
      const trace = async () => {
        pipeline.traceRays({
          sbt,
          size: [5],
          bindings: { scene: uploaded.tlas, results, ...uploaded.bindings },
        });
        const floats = [...new Float32Array(await context.readBuffer(results))];
        return [0, 1, 2, 3, 4].map((ray) => floats.slice(28 * ray, 28 * (ray + 1)));
      };
      const first = await trace();
      scene.materials[0].baseColor = [0, 1, 0];
      uploaded.updateMaterials();
      const second = await trace();
      uploaded.destroy();
      (await uploadScene(context, composeScene([]))).destroy();
      await context.finish();
      return [first, second];
    },
    { code, obj },
  );

  const [plain, stretched, forcedOpaque, blended, masked] = before;
  expect(plain.slice(0, 15)).toEqual(near([0.25, 0.5, 1, 0.625, 0, 0, 1, 0.25, 1, 1, 1, 1, 0.8, 0.8, 0.8]));
  // Stretching x by 2 turns the normal (1, 0, 1) to (1, 0, 2).
  expect(stretched.slice(0, 12)).toEqual(
    near([10.25, 0.5, 1, 0.125, 0.2 ** 0.5, 0, 0.8 ** 0.5, 0.5, 0.375, 0.125, 0.5, 1]),
  );
  expect(forcedOpaque.slice(12)).toEqual(
    near([0.1, 0.2, 0.3, 0.4, 5, 6, 7, 0.8, 0.9, 0.15, 0.25, 1.35, 2, 1, 2, 1]),
  );
  expect([blended.at(-1), masked.at(-1)]).toEqual([0, 0]);
  expect(after[0].slice(12, 15)).toEqual([0, 1, 0]);
});
