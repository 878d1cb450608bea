// One ray a launch id, straight down the z axis from (id + 0.25, 0.25, 5). scene.ts says what each one meets.

struct Radiance { color: vec3f, candidates: u32 }
struct Shadow { isLit: bool }
struct Paint { color: vec3f, gloss: i32 }

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var image: texture_storage_2d<rgba32float, write>;
@group(0) @binding(2) var<storage, read_write> sums: array<vec4f>;

@ray_generation
fn primary(launch: Launch) {
  let origin = vec3f(f32(launch.id.x) + 0.25, 0.25, 5);
  var radiance: Radiance;
  traceRay(scene, RayDesc(RAY_FLAG_NONE, 0xff, 0, 100, origin, vec3f(0, 0, -1)), SbtIndex(1, 2, 0), &radiance);
  sums[launch.id.x] += vec4f(radiance.color, 1);
  debugPrint("<b>frames</b>", sums[launch.id.x].w);
  textureStore(image, launch.id.xy, sums[launch.id.x]);
}

@miss
fn sky(@payload radiance: ptr<function, Radiance>) {
  (*radiance).color = vec3f(0, 0, 0.5);
}

@miss
fn unblocked(@payload shadow: ptr<function, Shadow>) {
  (*shadow).isLit = true;
}

@any_hit
fn seeThrough(@payload radiance: ptr<function, Radiance>, hit: RayIntersection) -> u32 {
  (*radiance).candidates++;
  return select(ANY_HIT_ACCEPT, ANY_HIT_IGNORE, hit.t == 4);
}

@intersection
fn twoWalls() {
  _ = reportIntersection(4, 1);
  _ = reportIntersection(4.5, 2);
}

@callable
fn halve(@payload color: ptr<function, vec3f>) {
  *color /= 2;
}

@closest_hit
fn shade(@payload radiance: ptr<function, Radiance>, @record paint: Paint, ray: RayDesc) {
  var shadow: Shadow;
  // Its mask of 0 lets it meet nothing.
  let flags = RAY_FLAG_TERMINATE_ON_FIRST_HIT | RAY_FLAG_SKIP_CLOSEST_HIT_SHADER;
  traceRay(scene, RayDesc(flags, 0, 0, 9, ray.origin, vec3f(0, 0, 1)), SbtIndex(0, 0, 1), &shadow);
  var color = paint.color;
  executeCallable(0, &color);
  (*radiance).color = color;
}
