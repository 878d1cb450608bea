import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decode } from '../bvh/decode.ts';
import { childrenAt, EMPTY_LEAF, leafChild } from '../bvh/layout.ts';
import { readSaved, writeSaved } from './saved.ts';

/** Saved by version 1: 60 triangles, of which number i has the corners (i, 0, 0), (i + 1, 0, 0) and (i, 1, 0). */
const fixture = () => new Uint8Array(readFileSync(new URL('./fixtures/row-v1.blas', import.meta.url)));

test('a file of version 1 opens whole', async () => {
  const saved = await readSaved(fixture());
  expect(saved).toMatchObject({
    flags: 1,
    builder: 'binned-sah',
    pointCount: 180,
    geometries: [{ kind: 'triangles', count: 180 }],
  });
  const { boxes, isLeaf, first, count, primitiveIndices } = decode(saved, false);
  const found = [...isLeaf.keys()]
    .filter((entry) => isLeaf[entry])
    .flatMap((entry) => {
      const triangles = [...primitiveIndices.subarray(first[entry], first[entry] + count[entry])];
      expect(boxes[6 * entry]).toBeCloseTo(Math.min(...triangles), 0);
      expect(boxes[6 * entry + 3]).toBeCloseTo(Math.max(...triangles) + 1, 0);
      return triangles;
    });
  expect(found.sort((a, b) => a - b)).toEqual([...Array(60).keys()]);
  expect(await writeSaved(saved)).toEqual(fixture());
});

test('a cut or a flipped bit anywhere is refused', async () => {
  for (let at = 0; at < fixture().length; at += at < 64 ? 1 : 37) {
    const damaged = fixture();
    damaged[at] ^= 1 << (at % 8);
    await expect(readSaved(damaged), `byte ${at}`).rejects.toMatchObject({ code: 'invalid-saved-blas' });
    await expect(readSaved(fixture().subarray(0, at))).rejects.toMatchObject({ code: 'invalid-saved-blas' });
  }
});

test('a later version is refused as such', async () => {
  await expect(readSaved(fixture().fill(2, 4, 5))).rejects.toThrow('version 2');
});

/** Replaces the nodes by a chain in which each has three leaves. */
function deepen(saved, depth) {
  const [root] = saved.levels;
  const words = new Uint32Array(4 * (root + 4 * depth));
  words.set(saved.words.subarray(0, 4 * root));
  saved.levels = Array.from({ length: depth + 1 }, (_, level) => root + 4 * level);
  const leaf = leafChild(saved.pointCount, 1);
  for (let level = 0; level < depth; level++) {
    words.set(
      [leaf, leaf, leaf, level < depth - 1 ? saved.levels[level + 1] : leaf],
      childrenAt(saved.levels[level]),
    );
  }
  saved.words = words;
}

test.each([
  ['a cycle', ({ words, levels }) => (words[childrenAt(levels[1])] = levels[0]), 'cycle'],
  [
    'a shared child',
    ({ words, levels }) => words.fill(levels[1], childrenAt(levels[0]), childrenAt(levels[0]) + 2),
    'shared',
  ],
  ['an orphan', ({ words, levels }) => (words[childrenAt(levels[0])] = EMPTY_LEAF), 'no parent'],
  [
    'a leaf past the end',
    ({ words, levels }) => (words[childrenAt(levels.at(-2))] = leafChild(239, 2)),
    'outside',
  ],
  ['a stray point', ({ words }) => (words[4 * 180] = 180), 'not there'],
  ['wrong levels', ({ levels }) => levels.pop(), 'add up'],
  ['wrong geometries', ({ geometries }) => geometries[0].count++, 'geometries'],
  ['too many levels', (saved) => deepen(saved, 15), 'too deep'],
])('a tree with %s is refused though its checksum is right', async (_, spoil, message) => {
  const saved = await readSaved(fixture());
  spoil(saved);
  await expect(readSaved(await writeSaved(saved))).rejects.toThrow(message);
});

test('the deepest tree that fits the stack is accepted', async () => {
  const saved = await readSaved(fixture());
  deepen(saved, 14);
  expect((await readSaved(await writeSaved(saved))).levels).toHaveLength(15);
});
