import { PNG } from 'pngjs';
import { expect, test } from '../support/test.ts';

/** An image file whose texel (x, y) is `color(x, y)`, in a form that can be sent to the page. */
function png(width, height, color) {
  const image = new PNG({ width, height });
  for (let i = 0; i < width * height; i++) image.data.set(color(i % width, Math.floor(i / width)), 4 * i);
  return {
    name: `${width}x${height}.png`,
    base64: PNG.sync.write(image, { filterType: 0 }).toString('base64'),
  };
}

const plain = (...color) => png(1, 1, () => color);
const near = (values) => values.map((value) => expect.closeTo(value, 2));
const [REPEAT, MIRROR, CLAMP] = [0, 1, 2];

test.beforeEach(({ page }) => page.goto('e2e/support/blank.html'));

/** Gives `sampleTexture` for each look-up: [image, u, v, level, wrapU, wrapV]. */
function sample(page, images, lookups, options = {}) {
  const code = `
    struct Lookup { index: TextureIndex, uv: vec2f, level: f32, wrap: vec2u }
    @group(0) @binding(0) var<storage> lookups: array<Lookup>;
    @group(0) @binding(1) var<storage, read_write> results: array<vec4f>;
    @ray_generation
    fn look(launch: Launch) {
      let lookup = lookups[launch.id.x];
      results[launch.id.x] = sampleTexture(lookup.index, lookup.uv, lookup.wrap, lookup.level);
    }`;
  return page.evaluate(
    async ({ code, images, lookups, options }) => {
      const { createContext } = await import('/packages/core/src/index.ts');
      const { texturesShader, uploadTextures } = await import('/packages/scene/src/index.ts');
      const context = await createContext();
      const requests = images.map(({ name, base64, content = 'data' }) => {
        const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
        return { texture: { name, mimeType: 'image/png', bytes }, content };
      });
      const { indices, bindings, warnings } = await uploadTextures(context, requests, options);
      const pipeline = await context.createPipeline({ code: [texturesShader, code] });
      const values = lookups.map(([image, u, v, level = 0, wrapU = 0, wrapV = wrapU]) => {
        return { index: indices[image], uv: [u, v], level, wrap: [wrapU, wrapV] };
      });
      const results = context.createBuffer(16 * lookups.length);
      pipeline.traceRays({
        sbt: pipeline.createSbt({ rayGeneration: { shader: 'look' } }),
        size: [lookups.length],
        bindings: { lookups: pipeline.createBuffer('lookups', values), results, ...bindings },
      });
      const floats = [...new Float32Array(await context.readBuffer(results))];
      return { colors: lookups.map((_, i) => floats.slice(4 * i, 4 * i + 4)), warnings };
    },
    { code, images, lookups, options },
  );
}

test('wrap modes and filtering follow the Vulkan specification', async ({ page }) => {
  const size = [5, 3];
  const color = (x, y) => [60 * x, 120 * y, (97 * x + 57 * y * y) % 256, 40 * x + 30 * y];
  const modulo = (a, n) => ((a % n) + n) % n;
  const wrapTexel = {
    [REPEAT]: modulo,
    [MIRROR]: (i, n) => (modulo(i, 2 * n) < n ? modulo(i, n) : n - 1 - modulo(i, n)),
    [CLAMP]: (i, n) => Math.min(Math.max(i, 0), n - 1),
  };
  const taps = (coordinate, n, mode) => {
    const first = Math.floor(coordinate * n - 0.5);
    const share = coordinate * n - 0.5 - first;
    return [1 - share, share].map((weight, i) => ({ texel: wrapTexel[mode](first + i, n), weight }));
  };

  const coordinates = [-2.3, -1, -0.04, 0, 0.03, 0.47, 0.98, 1, 1.05, 1.6, 2, 7.25];
  const modes = [
    [REPEAT, MIRROR],
    [MIRROR, CLAMP],
    [CLAMP, REPEAT],
  ];
  const lookups = modes.flatMap((wrap) =>
    coordinates.flatMap((u) => coordinates.map((v) => [1, u, v, 0, ...wrap])),
  );
  // White on both sides in the heap would show any bleeding.
  const white = plain(255, 255, 255, 255);
  const { colors } = await sample(page, [white, png(...size, color), white], lookups);

  const expected = lookups.map(([, u, v, , wrapU, wrapV]) => {
    const sum = [0, 0, 0, 0];
    for (const x of taps(u, size[0], wrapU)) {
      for (const y of taps(v, size[1], wrapV)) {
        color(x.texel, y.texel).forEach((byte, i) => (sum[i] += (x.weight * y.weight * byte) / 255));
      }
    }
    return sum.map((value) => expect.closeTo(value, 4));
  });
  expect(colors).toEqual(expected);
});

test('sRGB is decoded before texels and levels are blended', async ({ page }) => {
  const stripes = png(4, 4, (x) => Array(4).fill(x % 2 ? 255 : 0));
  const grey = plain(128, 128, 10, 128);
  const images = [{ ...stripes, content: 'color' }, { ...grey, content: 'color' }, grey];
  const white = [0, 0.375, 0.5];
  const { colors } = await sample(page, images, [
    [0, 0.25, 0.5],
    ...[-3, 0.25, 1, 99].map((level) => [...white, level]),
    [1, 0, 0],
    [2, 0, 0],
  ]);
  expect(colors).toEqual([
    ...[0.5, 1, 0.875, 0.5, 0.5].map((value) => near(Array(4).fill(value))),
    near([0.216, 0.216, 0.003, 0.502]),
    near([0.502, 0.502, 0.039, 0.502]),
  ]);
});

test('each of many textures of odd sizes keeps its own texels', async ({ page }) => {
  // The first are wider and taller than a GPU texture may be, and the third crosses a page of the heap.
  const sizes = [
    [9001, 3],
    [2, 8200],
    [2051, 2049],
    ...Array.from({ length: 200 }, (_, i) => [1 + ((i * 7) % 61), 1 + ((i * 11) % 37)]),
  ];
  const color = (image, x, y) => [image, x % 251, y % 241, 255];
  const images = sizes.map(([width, height], image) => png(width, height, (x, y) => color(image, x, y)));
  const probes = sizes.flatMap(([width, height], image) =>
    [0, 0.5, 0.999999].map((along) => [image, Math.floor(along * width), Math.floor(along * height)]),
  );
  const { colors, warnings } = await sample(page, images, [
    ...probes.map(([image, x, y]) => [image, (x + 0.5) / sizes[image][0], (y + 0.5) / sizes[image][1]]),
    ...sizes.map((_, image) => [image, 0.99, 0.01, 2.5]),
  ]);
  const bytes = colors.map((texel) => texel.map((value) => Math.round(255 * value)));
  expect(bytes.slice(0, probes.length)).toEqual(probes.map((probe) => color(...probe)));
  expect(bytes.slice(probes.length).map(([red]) => red)).toEqual(sizes.map((_, image) => image));
  expect(warnings).toEqual([]);
});

test('broken and oversized images are named, and the rest load', async ({ page }) => {
  const broken = { name: 'broken.png', base64: plain(0, 0, 0, 255).base64.slice(0, 24) };
  const images = [
    broken,
    png(64, 32, (x) => [255 * (x % 2), 0, 0, 255]),
    png(2, 1, (x) => [0, 255 * x, 0, 255]),
  ];
  const lookups = [0, 1, 2].map((image) => [image, 0.75, 0.5]);
  const { colors, warnings } = await sample(page, images, lookups, { maxBytes: 1000 });
  expect(colors).toEqual([[1, 1, 1, 1], near([0.5, 0, 0, 1]), [0, 1, 0, 1]]);
  expect(warnings).toEqual([
    { code: 'bad-data', message: expect.stringContaining('"broken.png"') },
    { code: 'texture-reduced', message: expect.stringContaining('from 64x32 to 16x8') },
  ]);
  await expect(sample(page, images, lookups, { maxBytes: 8 })).rejects.toThrow('Raise maxBytes');
});

// An OBJ quad from (0, 0) to (1, 1) that faces +Z and shows its image upright.
const quad = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4';

/** Gives each probe a quad of its own, with its `material` and `textures`, and hits that at `uv`. */
function hitQuads(page, probes) {
  const code = `
    struct Probe { origin: vec3f, footprint: f32 }
    @group(0) @binding(0) var scene: acceleration_structure;
    @group(0) @binding(1) var<storage> probes: array<Probe>;
    @group(0) @binding(2) var<storage, read_write> results: array<array<vec4f, 4>>;
    @ray_generation
    fn probe(launch: Launch) {
      var index = launch.id.x;
      traceRay(scene, RayDesc(0, 0xff, 0, 9, probes[index].origin, vec3f(0, 0, -1)), SbtIndex(0, 0, 0), &index);
    }
    @closest_hit
    fn describe(@payload index: ptr<function, u32>, hit: RayIntersection) {
      let found = getTexturedHit(hit, probes[*index].footprint);
      let m = found.material;
      results[*index] = array(
        vec4f(m.baseColor, m.opacity), vec4f(found.vertex.normal, getHitOpacity(hit)), vec4f(m.metallic, m.roughness, m.transmission, 0),
        vec4f(getTexturedMaterial(getHitMaterial(hit), found.vertex.uv).emission, 0));
    }`;
  return page.evaluate(
    async ({ code, quad, probes }) => {
      const { createContext } = await import('/packages/core/src/index.ts');
      const { composeScene, loadModel, sceneShader, uploadMaterialTextures, uploadScene } =
        await import('/packages/scene/src/index.ts');
      const context = await createContext();
      const { meshes } = await loadModel({ name: 'quad.obj', bytes: new TextEncoder().encode(quad) });
      const toRef = ({ name, base64, ...lookup }) => ({
        texture: {
          name,
          mimeType: 'image/png',
          bytes: Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)),
        },
        ...{ wrap: ['repeat', 'repeat'], offset: [0, 0], rotation: 0, scale: [1, 1], ...lookup },
      });
      const scene = composeScene(
        probes.map(({ material, textures = {}, scale = [1, 1, 1], tangent }, i) => {
          const tangents = tangent && new Float32Array(Array(4).fill(tangent).flat());
          const refs = Object.fromEntries(
            Object.entries(textures).map(([slot, image]) => [slot, toRef(image)]),
          );
          const mesh = { name: 'quad', geometries: [{ ...meshes[0].geometries[0], tangents }] };
          return {
            mesh,
            scale,
            position: [10 * i, 0, 0],
            material: { baseColor: [1, 1, 1], ...material, textures: refs },
          };
        }),
      );
      const { tlas, bindings } = await uploadScene(context, scene);
      const textures = await uploadMaterialTextures(context, scene);
      const hitGroups = { describe: { closestHit: 'describe' } };
      const pipeline = await context.createPipeline({
        code: [sceneShader, ...textures.shaders, code],
        hitGroups,
      });
      const rays = probes.map(({ uv: [u, v] = [0.4, 0.3], scale: [x, y] = [1, 1], footprint = 0 }, i) => {
        return { origin: [10 * i + x * u, y * (1 - v), 1], footprint };
      });
      const results = context.createBuffer(64 * probes.length);
      pipeline.traceRays({
        sbt: pipeline.createSbt({
          rayGeneration: { shader: 'probe' },
          miss: [null],
          hit: [{ group: 'describe' }],
        }),
        size: [probes.length],
        bindings: {
          scene: tlas,
          probes: pipeline.createBuffer('probes', rays),
          results,
          ...bindings,
          ...textures.bindings,
        },
      });
      const floats = [...new Float32Array(await context.readBuffer(results))];
      return probes.map((_, i) => {
        const [color, normal, numbers, emission] = [0, 4, 8, 12].map((at) =>
          floats.slice(16 * i + at, 16 * i + at + 4),
        );
        const opacity = normal.pop();
        return { color, normal, opacity, numbers: numbers.slice(0, 3), emission: emission.slice(0, 3) };
      });
    },
    { code, quad, probes },
  );
}

test('a hit gets its material times its textures', async ({ page }) => {
  const corners = png(2, 2, (x, y) => [255 * x, 255 * y, 0, 255]);
  const stripes = png(16, 16, (x) => [255 * (x % 2), 0, 0, 255]);
  const onStripe = { uv: [1.5 / 16, 0.5], textures: { baseColor: stripes } };
  const red = (value) => ({ color: near([value, 0, 0, 1]) });
  const faint = plain(255, 255, 255, 102);
  const leaning = plain(189, 209, 204, 255); // (0.48, 0.64, 0.6)

  const cases = [
    // Each corner of a quad keeps its own UV.
    ...[0, 1].flatMap((x) =>
      [0, 1].map((y) => [
        { uv: [0.25 + x / 2, 0.25 + y / 2], textures: { baseColor: corners } },
        { color: near([x, y, 0, 1]) },
      ]),
    ),
    // (0.2, 0.1) is scaled to (0.4, 0.3), turned to (0.3, -0.4) and moved to (0.4, 0.6).
    [
      {
        uv: [0.2, 0.1],
        textures: { baseColor: { ...corners, scale: [2, 3], rotation: Math.PI / 2, offset: [0.1, 1] } },
      },
      { color: near([0.3, 0.7, 0, 1]) },
    ],
    [
      {
        uv: [0.25, 0.25],
        textures: { baseColor: { ...corners, offset: [2, 1], wrap: ['clamp-to-edge', 'mirror-repeat'] } },
      },
      { color: near([1, 1, 0, 1]) },
    ],

    // A footprint of one texel reads level 0, and one of two texels level 1, however they came to be that size.
    [{ ...onStripe, footprint: 1 / 16 }, red(1)],
    [{ ...onStripe, footprint: Math.SQRT2 / 16 }, red(0.75)],
    [{ ...onStripe, footprint: 2 / 16 }, red(0.5)],
    [{ ...onStripe, footprint: 2 / 16, scale: [2, 2, 2] }, red(1)],
    [
      { uv: [0.75 / 16, 0.5], footprint: 1 / 16, textures: { baseColor: { ...stripes, scale: [2, 2] } } },
      red(0.5),
    ],

    [
      {
        material: { metallic: 0.5, transmission: 1, emission: [2, 2, 2] },
        textures: {
          metallicRoughness: plain(0, 51, 102, 255),
          transmission: plain(153, 0, 0, 255),
          emission: plain(128, 255, 0, 255),
        },
      },
      { numbers: near([0.2, 0.2, 0.6]), emission: near([0.432, 2, 0]), normal: near([0, 0, 1]) },
    ],
    [
      {
        material: { metallic: 1 },
        textures: { metallic: plain(51, 0, 0, 255), roughness: plain(102, 0, 0, 255) },
      },
      { numbers: near([0.2, 0.4, 0]) },
    ],

    ...[
      [{ alphaMode: 'opaque' }, { baseColor: faint }, 1],
      [{ alphaMode: 'blend', opacity: 0.5 }, { baseColor: faint }, 0.2],
      [{ alphaMode: 'blend', opacity: 0.5 }, {}, 0.5],
      [{ alphaMode: 'mask' }, { baseColor: faint }, 0],
      [{ alphaMode: 'mask', alphaCutoff: 0.3 }, { baseColor: faint }, 1],
      [{ alphaMode: 'blend' }, { baseColor: faint, opacity: faint }, 0.4],
      [{ alphaMode: 'blend' }, { opacity: plain(51, 51, 51, 255) }, 0.2],
    ].map(([material, textures, opacity]) => [
      { material, textures },
      { opacity: expect.closeTo(opacity, 3) },
    ]),

    ...[
      [{}, leaning, [0.48, 0.64, 0.6]],
      [{ scale: [-2, 1, 1] }, leaning, [-0.48, 0.64, 0.6]],
      [{ material: { normalScale: 0 } }, leaning, [0, 0, 1]],
      [{}, { ...leaning, scale: [3, -3] }, [0.48, -0.64, 0.6]],
      [{ tangent: [0, 1, 0, 1] }, leaning, [-0.64, 0.48, 0.6]],
      [{ tangent: [1, 0, 0, -1], scale: [-1, 1, 1] }, leaning, [-0.48, -0.64, 0.6]],
      [{}, { name: 'broken.png', base64: '' }, [0, 0, 1]],
    ].map(([probe, normal, expected]) => [{ ...probe, textures: { normal } }, { normal: near(expected) }]),
  ];
  const found = await hitQuads(
    page,
    cases.map(([probe]) => probe),
  );
  expect(found).toMatchObject(cases.map(([, expected]) => expected));
});

test('the same shader serves a scene without textures', async ({ page }) => {
  const [found] = await hitQuads(page, [
    { material: { baseColor: [0.1, 0.2, 0.3], opacity: 0.4, alphaMode: 'mask' } },
  ]);
  expect(found).toMatchObject({ color: near([0.1, 0.2, 0.3, 0.4]), normal: near([0, 0, 1]), opacity: 0 });
});
