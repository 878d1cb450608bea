// What every kernel reads and writes. tracer.ts describes the layouts.

struct StoredRay { origin: vec3f, tmin: f32, dir: vec3f, tmax: f32 }
struct Hit { t: f32, u: f32, v: f32, side: f32, primitive: f32, instance: f32 }

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var<storage> rays: array<StoredRay>;
@group(0) @binding(2) var<storage, read_write> hits: array<Hit>;

const MISSED = -1.0;
const SHADOW_FLAGS = RAY_FLAG_TERMINATE_ON_FIRST_HIT | RAY_FLAG_SKIP_CLOSEST_HIT_SHADER;

fn loadRay(index: u32, flags: u32) -> RayDesc {
  let ray = rays[index];
  return RayDesc(flags, 0xff, ray.tmin, ray.tmax, ray.origin, ray.dir);
}

fn describeHit(hit: RayIntersection) -> Hit {
  let side = select(-1.0, 1.0, hit.front_face);
  return Hit(hit.t, hit.barycentrics.x, hit.barycentrics.y, side, f32(hit.primitive_index), f32(hit.instance_index));
}
