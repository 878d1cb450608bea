import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  WgslReflect,
  type ArrayInfo,
  type StructInfo,
  type TypeInfo,
} from 'wgsl_reflect/wgsl_reflect.module.js';
import { linkPipeline } from '../linker/link.ts';
import { pack } from './pack.ts';

function typeOf(declarations: string) {
  const { bindings } = linkPipeline({
    code: [declarations, '@ray_generation fn main() {}'],
    validation: false,
  });
  return bindings.find(({ name }) => name === 'data')!.type;
}

const declare = (type: string) => `@group(0) @binding(0) var<storage> data: ${type};`;

const LEAVES = [
  'f32',
  'u32',
  'i32',
  'vec2f',
  'vec3f',
  'vec4u',
  'vec3<i32>',
  'mat2x2f',
  'mat3x3f',
  'mat4x2f',
  'mat2x3<f32>',
  'mat4x4f',
];

/** Structs S0, S1 and so on, each of which may hold the earlier ones. */
const structs = fc
  .array(
    fc.array(
      fc.tuple(fc.nat(15), fc.constantFrom(0, 0, 0, 1, 3), fc.constantFrom('', '', '', '@align(32)')),
      { minLength: 1, maxLength: 4 },
    ),
    { minLength: 1, maxLength: 4 },
  )
  .map((all) =>
    all.map((members, i) => {
      const lines = members.map(([choice, count, attribute], k) => {
        const type = LEAVES[choice] ?? (i > 0 ? `S${choice % i}` : 'f32');
        const size = choice < 7 && !count && k === 1 ? '@size(20)' : '';
        return `${attribute} ${size} m${k}: ${count ? `array<${type}, ${count}>` : type}`;
      });
      return `struct S${i} { ${lines.join(', ')} }`;
    }),
  );

/** Makes up a value, and writes it where wgsl_reflect says that it goes. */
function fill(type: TypeInfo, view: DataView, at: number): unknown {
  const list = (count: number, item: (i: number) => unknown) =>
    Array.from({ length: count }, (_, i) => item(i));
  if (type.isStruct) {
    return Object.fromEntries(
      (type as StructInfo).members.map((member) => [
        member.name,
        fill(member.type, view, at + member.offset),
      ]),
    );
  }
  if (type.isArray) {
    const { count, stride, format } = type as ArrayInfo;
    return list(count, (i) => fill(format, view, at + i * stride));
  }
  const name = type.getTypeName();
  const scalar = (offset: number) => {
    const value = /^i|i32|i$/.test(name) ? -1 - offset : 1 + offset;
    view[name.includes('f') ? 'setFloat32' : 'setInt32'](offset, value, true);
    return value;
  };
  const [, length, columns, rows] = (/vec(\d)|mat(\d)x(\d)/.exec(name) ?? []).map(Number);
  if (length) return list(length, (i) => scalar(at + 4 * i));
  if (!columns) return scalar(at);
  return list(columns, (column) =>
    list(rows, (row) => scalar(at + (column * type.size) / columns + 4 * row)),
  ).flat();
}

test('random structs are packed as wgsl_reflect lays them out', () => {
  fc.assert(
    fc.property(structs, (declarations) => {
      const code = [...declarations, declare(`S${declarations.length - 1}`)].join('\n');
      const [{ type, size }] = new WgslReflect(code).storage;
      const expected = new Uint8Array(size);
      const value = fill(type, new DataView(expected.buffer), 0);
      expect(pack(typeOf(code), value, 'data').join()).toBe(expected.join());
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a runtime-sized array is as long as its value', () => {
  const type = typeOf(`struct List { count: u32, points: array<vec3u> } ${declare('List')}`);
  const bytes = pack(type, { count: 2, points: [[1, 2, 3], new Uint32Array([4, 5, 6])] }, 'data');
  expect([...new Uint32Array(bytes.buffer)]).toEqual([2, 0, 0, 0, 1, 2, 3, 0, 4, 5, 6, 0]);
  expect(pack(type, { count: 0, points: [] }, 'data')).toHaveLength(32);
});

test('a matrix may be given flat or by columns', () => {
  const type = typeOf(declare('mat2x3f'));
  for (const value of [
    [1, 2, 3, 4, 5, 6],
    [
      [1, 2, 3],
      [4, 5, 6],
    ],
  ]) {
    expect([...new Float32Array(pack(type, value, 'data').buffer)]).toEqual([1, 2, 3, 0, 4, 5, 6, 0]);
  }
});

test.each([
  ['u32', 2 ** 32],
  ['u32', 0.5],
  ['i32', 2 ** 31],
  ['f32', NaN],
  ['f32', '1'],
  ['vec3f', [1, 2, 3, 4]],
  ['vec3f', 1],
  ['mat3x3f', new Float32Array(16)],
  ['array<f32>', null],
])('a %s refuses %s', (type, value) => {
  expect(() => pack(typeOf(declare(type)), value, 'light.power')).toThrow(
    expect.objectContaining({ code: 'invalid-field', message: expect.stringContaining('light.power') }),
  );
});
