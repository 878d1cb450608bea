// Counts the front and back faces that each ray crosses.

struct Ray {
  origin: vec3f,
  tmin: f32,
  dir: vec3f,
  tmax: f32,
}

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var<storage> rays: array<Ray>;
@group(0) @binding(2) var<storage, read_write> crossings: array<vec2u>;

@ray_generation
fn main(launch: Launch) {
  let ray = rays[launch.id.x];
  var faces = vec2u();
  traceRay(scene, RayDesc(RAY_FLAG_FORCE_NO_OPAQUE, 0xff, ray.tmin, ray.tmax, ray.origin, ray.dir), SbtIndex(), &faces);
  crossings[launch.id.x] = faces;
}

@any_hit
fn count(@payload faces: ptr<function, vec2u>, hit: RayIntersection) -> u32 {
  *faces += select(vec2u(0, 1), vec2u(1, 0), hit.front_face);
  return ANY_HIT_IGNORE;
}
