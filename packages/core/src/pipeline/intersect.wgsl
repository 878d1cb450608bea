// The pipeline behind context.intersect.

struct Ray {
  origin: vec3f,
  tmin: f32,
  dir: vec3f,
  tmax: f32,
}

struct Closest {
  barycentrics: vec2f,
  t: f32,
  instance: u32,
  geometry: u32,
  primitive: u32,
}

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var<storage> rays: array<Ray>;
@group(0) @binding(2) var<storage, read_write> results: array<Closest>;

const MISS = 0xffffffffu;

@ray_generation
fn castRay(launch: Launch) {
  let ray = rays[launch.id.x];
  var closest = Closest(vec2f(), ray.tmax, MISS, MISS, MISS);
  traceRay(scene, RayDesc(RAY_FLAG_NONE, 0xff, ray.tmin, ray.tmax, ray.origin, ray.dir), SbtIndex(), &closest);
  results[launch.id.x] = closest;
}

@closest_hit
fn note(@payload closest: ptr<function, Closest>, hit: RayIntersection) {
  *closest = Closest(hit.barycentrics, hit.t, hit.instance_index, hit.geometry_index, hit.primitive_index);
}
