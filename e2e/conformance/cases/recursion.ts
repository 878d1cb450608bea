// Shaders that start shaders.
import { launch, OUT } from '../support/launch.ts';
import { layers, sceneOf } from '../support/scenes.ts';
import { expect, expectRefusal, test } from '../support/suite.ts';

const numbered = (count: number) => Array.from({ length: count }, (_, i) => i + 1);

for (const deepest of [3, 31]) {
  test(`traces nest ${deepest} deep, and each caller keeps its own hit`, async ({ unchecked }) => {
    const pipeline = await unchecked.createPipeline({
      code: `${OUT}
      fn goOn(tmin: f32, depth: ptr<function, u32>) {
        traceRay(scene, RayDesc(0, 0xff, tmin, 100, DOWN.origin, DOWN.dir), SbtIndex(), depth);
      }
      @ray_generation fn main() { var depth = 0u; goOn(0, &depth); put(f32(depth)); }
      @closest_hit fn deeper(@payload depth: ptr<function, u32>, ray: RayDesc) {
        *depth += 1;
        if *depth < ${deepest} { goOn(ray.tmax, depth); }
        put(ray.tmax);
      }`,
      hitGroups: { deeper: { closestHit: 'deeper' } },
      maxRecursionDepth: deepest,
    });
    const scene = await sceneOf(unchecked, { positions: layers(...numbered(40)) });
    expect(await launch(unchecked, pipeline, { hit: [{ group: 'deeper' }] }, { scene })).eql([
      ...numbered(deepest).reverse(),
      deepest,
    ]);
  });
}

test('miss, closest-hit and callables nest in each other, and callables add no depth', async ({
  context,
}) => {
  const pipeline = await context.createPipeline({
    code: `${OUT}
      struct Note { value: f32 }
      @ray_generation fn main() {
        var sum = 1.0;
        traceRay(scene, RayDesc(0, 0, 0, 100, DOWN.origin, DOWN.dir), SbtIndex(), &sum);
        put(sum);
      }
      @miss fn again(@payload sum: ptr<function, f32>, ray: RayDesc) {
        var note = Note(*sum);
        traceRay(scene, DOWN, SbtIndex(), &note);
        *sum = note.value + f32(ray.cull_mask);
      }
      @closest_hit fn outer(@payload note: ptr<function, Note>, hit: RayIntersection, @attributes uv: vec2f, @record tag: f32) {
        var inner = vec2f();
        traceRay(scene, RayDesc(0, 0xff, 2.5, 100, vec3f(0.5, 0.125, 0), DOWN.dir), SbtIndex(1, 0, 0), &inner);
        put(inner.x); put(inner.y); put(hit.t); put(uv.x); put(tag);
        executeCallable(1, note);
      }
      @closest_hit fn innermost(@payload inner: ptr<function, vec2f>, hit: RayIntersection) {
        var note = Note(hit.t);
        executeCallable(0, &note);
        *inner = vec2f(note.value, hit.barycentrics.x);
      }
      @callable fn scale(@payload note: ptr<function, Note>, @record factor: f32, launch: Launch) {
        (*note).value *= factor * f32(launch.size.x);
      }`,
    hitGroups: { outer: { closestHit: 'outer' }, innermost: { closestHit: 'innermost' } },
    maxRecursionDepth: 3,
  });
  const entries = {
    miss: [{ shader: 'again' }],
    hit: [{ group: 'outer', record: 42 }, { group: 'innermost' }],
    callable: [10, 7].map((record) => ({ shader: 'scale', record })),
  };
  const scene = await sceneOf(context, { positions: layers(2, 3) });
  expect(await launch(context, pipeline, entries, { scene })).eql([30, 0.5, 2, 0.25, 42, 7]);
});

test('a callable may call itself, and an empty callable record does nothing', async ({ context }) => {
  const pipeline = await context.createPipeline({
    code: `${OUT}
      @ray_generation fn main() {
        var n = 8u;
        executeCallable(0, &n); put(f32(n));
        executeCallable(0x10001, &n); put(f32(n));
      }
      @callable fn factorial(@payload n: ptr<function, u32>) {
        var rest = *n - 1;
        if rest > 0 { executeCallable(0x10001, &rest); *n *= rest; }
      }`,
    maxRecursionDepth: 0,
  });
  // Unlike the miss index, a callable's index is not cut to 16 bits.
  const callable = [...new Array(0x10001).fill(null), { shader: 'factorial' }];
  expect(await launch(context, pipeline, { callable })).eql([8, 40320]);
});

test('a pipeline with too many call paths is refused, with advice', async ({ context }) => {
  const code = `${OUT}
    @ray_generation fn main() { var p = 0; traceRay(scene, DOWN, SbtIndex(), &p); }
    @miss fn twice(@payload p: ptr<function, i32>) {
      traceRay(scene, DOWN, SbtIndex(), p);
      traceRay(scene, DOWN, SbtIndex(), p);
    }`;
  for (const maxRecursionDepth of [7, 31]) {
    const paths = `${2 ** maxRecursionDepth - 1} call paths`;
    await expectRefusal(
      () => context.createPipeline({ code, maxRecursionDepth }),
      'compile-budget',
      paths,
      'loop',
    );
  }
});
