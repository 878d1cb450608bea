import { expect, test } from 'vitest';
import { loadFiles, PNG, warningCodes } from '../test-files.ts';

const model = (head) => `${head}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3`;
const load = (statements, files = {}) =>
  loadFiles({ 'a.obj': model('mtllib m.mtl\nusemtl m'), 'm.mtl': `newmtl m\n${statements}`, ...files });

test.each([
  [
    'Kd  0.1\t0.2   0.3 # padded',
    { baseColor: [0.1, 0.2, 0.3], opacity: 1, alphaMode: 'opaque', roughness: 1 },
  ],
  ['kd 0.5\rKE 1 2 3', { baseColor: [0.5, 0.5, 0.5], emission: [1, 2, 3] }],
  ['Kd 0.1 0.2 0.3 1', { baseColor: [0.1, 0.2, 0.3] }],
  ['Ks 1 1 1\nNs 3e1', { roughness: 0.5, metallic: 0 }],
  ['Ks 0 0 0\nNs 30', { roughness: 1 }],
  ['Ns 30\nPr 0.2\nPm 0.7', { roughness: 0.2, metallic: 0.7 }],
  ['d 0.25', { opacity: 0.25, alphaMode: 'blend' }],
  ['d -halo 0.25', { opacity: 0.25 }],
  ['Tr 0.25', { opacity: 0.75, alphaMode: 'blend' }],
  ['Tr 1', { opacity: 1 }],
  ['d 0.5\nTr 0.1', { opacity: 0.5 }],
  ['illum 5\nKd 0 0 0\nKs 0.9 0.8 0.7', { metallic: 1, roughness: 0, baseColor: [0.9, 0.8, 0.7] }],
  [
    'illum 7\nNi 1.33\nd 0.1\nTf 1 0.5 1',
    { transmission: 1, ior: 1.33, alphaMode: 'opaque', baseColor: [1, 0.5, 1] },
  ],
  ['illum 4\nKd 1 0 0\nTf 1 1 1\nNi 1', { transmission: 0, baseColor: [1, 0, 0] }],
])('%j', async (statements, expected) => {
  const scene = await load(statements);
  expect(scene.materials[0]).toMatchObject(expected);
  expect(scene.warnings).toEqual([]);
});

test.each([
  ['old wood - 2.png', 'old wood - 2.png'],
  ['"old wood.png" # quoted', 'old wood.png'],
  ['-bm 2 -s 1 1 1 01 wood.png', '01 wood.png'],
  ['wood.png -clamp off -imfchan r', 'wood.png'],
  ['old%20wood.png', 'old wood.png'],
  ['.\\maps\\wood.png', 'maps/wood.png'],
  ['C:\\Users\\Ann\\maps\\wood.png', 'maps/wood.png'],
  ['/home/ann/wood.png', 'textures/wood.png'],
])('map_Kd %s', async (statement, path) => {
  const scene = await load(`map_Kd ${statement}`, { [path]: PNG });
  expect(scene.textures).toMatchObject([{ mimeType: 'image/png', bytes: PNG }]);
  expect(scene.materials[0].baseColor).toEqual([1, 1, 1]);
});

test('texture options, negative ones too, look up the same texel once V is turned', async () => {
  const scene = await load('map_Kd -o -0.5 0.25 -s 2 -3 -clamp on a.png\nbump a.png -bm -2', {
    'a.png': PNG,
  });
  const { offset, scale, wrap } = scene.materials[0].textures.baseColor;
  const [u, v] = [0.25, 0.125];
  expect(offset[0] + scale[0] * u).toBe(-0.5 + 2 * u);
  expect(offset[1] + scale[1] * (1 - v)).toBe(1 - (0.25 - 3 * v));
  expect([wrap[0], scene.materials[0].normalScale, scene.textures.length]).toEqual(['clamp-to-edge', -2, 1]);
});

test.each([
  ['Material #25', 'Material #25'],
  ['red paint', 'RED  paint'],
  ['red', 'red #comment'],
  ['__proto__', '__proto__'],
])('newmtl %s is found by usemtl %s', async (defined, used) => {
  const library = `newmtl Material #24\nKd 0\nnewmtl ${defined}\nKd 0.5\nnewmtl red wine\nKd 1`;
  const scene = await loadFiles({ 'a.obj': model(`mtllib m.mtl\nusemtl ${used}`), 'm.mtl': library });
  expect(scene.materials[0].baseColor[0]).toBe(0.5);
});

test.each([
  'gone.mtl sub/my lib.mtl',
  'gone.mtl sub/my\\ lib.mtl',
  '"gone.mtl" "sub\\my lib.mtl"',
  'gone.mtl\nmtllib sub/my lib.mtl',
])('mtllib %j warns of one, and reads textures beside the other', async (names) => {
  const scene = await loadFiles({
    'a.obj': model(`mtllib ${names}\nusemtl m`),
    'sub/my lib.mtl': 'newmtl m\nmap_d cut.png',
    'sub/cut.png': PNG,
  });
  expect(scene.materials[0].alphaMode).toBe('mask');
  expect(scene.warnings).toEqual([{ code: 'missing-file', message: expect.stringContaining('"gone.mtl"') }]);
});

test('a library renamed along with its model is found', async () => {
  const scene = await loadFiles({ 'a.obj': model('mtllib old.mtl\nusemtl m'), 'a.mtl': 'newmtl m\nKd 0.5' });
  expect(scene.materials[0].baseColor[0]).toBe(0.5);
});

test('what cannot be used is a warning, and the rest loads', async () => {
  const scene = await load('Kd 0.5\nKs spectral a.rfl\nmap_Kd gone.png\nnorm a.tga', { 'a.tga': 'TGA' });
  expect(warningCodes(scene)).toEqual(['unsupported-feature', 'missing-file', 'unsupported-feature']);
  expect(scene.materials[0].baseColor[0]).toBe(0.5);
  expect(warningCodes(await loadFiles({ 'a.obj': model('usemtl m') }))).toEqual(['missing-material']);
});

test('a broken library is an error with its own file and line', async () => {
  await expect(load('\nKd 1 x 1')).rejects.toThrow('m.mtl:3:6: "x" is not a number');
});

test('a material whose colour is all in a missing texture is not black', async () => {
  expect((await load('Kd 0 0 0\nmap_Kd gone.png')).materials[0].baseColor).toEqual([1, 1, 1]);
});

test('a material does not glow all over when its emission image is missing', async () => {
  expect((await load('Ke 1 1 1\nmap_Ke a.png', { 'a.png': PNG })).materials[0].emission).toEqual([1, 1, 1]);
  expect((await load('Ke 1 1 1\nmap_Ke a.png')).materials[0].emission).toEqual([0, 0, 0]);
});

test('texture options may have decimal commas, as other numbers may', async () => {
  const scene = await load('map_Kd -s 2,5 0,5 1 a.png', { 'a.png': PNG });
  expect(scene.materials[0].textures.baseColor.scale).toEqual([2.5, 0.5]);
});
