// Traces each ray three ways: at its time through the pipeline and through a query, and with no time.

struct TimedRay { origin: vec3f, time: f32, dir: vec3f }
// Where the hit's own matrices put the point that was hit, there and back.
struct Seen { world_point: vec3f, t: f32, object_point: vec3f, time: f32 }

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var<storage> rays: array<TimedRay>;
@group(0) @binding(2) var<storage, read_write> seen: array<array<Seen, 3>>;

fn see(hit: RayIntersection, ray: RayDesc) -> Seen {
  let object_point = hit.world_to_object * vec4f(ray.origin + hit.t * ray.dir, 1);
  return Seen(hit.object_to_world * vec4f(object_point, 1), hit.t, object_point, hit.time);
}

@ray_generation
fn main(launch: Launch) {
  let given = rays[launch.id.x];
  let ray = RayDesc(RAY_FLAG_NONE, 0xff, 0, 100, given.origin, given.dir);
  var results: array<Seen, 3>;
  traceRayMotion(scene, ray, SbtIndex(), given.time, &results[0]);
  var query: ray_query;
  rayQueryInitializeMotion(&query, scene, ray, given.time);
  while rayQueryProceed(&query) {}
  let hit = rayQueryGetCommittedIntersection(&query);
  if hit.kind != RAY_QUERY_INTERSECTION_NONE {
    results[1] = see(hit, ray);
  }
  traceRay(scene, ray, SbtIndex(), &results[2]);
  seen[launch.id.x] = results;
}

@closest_hit
fn onHit(@payload result: ptr<function, Seen>, hit: RayIntersection, ray: RayDesc, @object_space local: RayDesc) {
  *result = see(hit, ray);
  (*result).object_point = local.origin + hit.t * local.dir;
}
