// What goes into the probes and what comes out. probe.ts packs and reads it. Results are floats throughout.

struct ProbeRay {
  origin: vec3f,
  tmin: f32,
  dir: vec3f,
  tmax: f32,
  flags: u32,
  cull_mask: u32,
  sbt: SbtIndex,
}

// A hit record. It scripts the any-hit and intersection shaders.
struct Script {
  tag: f32,
  // Any-hit ignores the hits whose primitive index, or whose hit kind, is odd.
  ignores_odd: u32,
  ignores_odd_kinds: u32,
  verdict: u32,
  // Intersection reports these in turn, with hit kinds 0, 1, 2 and 3. With none, it tests a sphere.
  reports: vec4f,
  report_count: u32,
  first_sphere: u32,
}

// What a shader was given.
struct Seen {
  ids: vec4f,
  kinds: vec4f,
  place: vec4f,
  attributes: vec4f,
  start: vec4f,
  heading: vec4f,
  object_start: vec4f,
  object_heading: vec4f,
}

struct Outcome {
  // Closest-hit, miss, any-hit and intersection.
  calls: vec4f,
  // What each reportIntersection returned.
  returned: vec4f,
  // By closest-hit or miss, by the last any-hit and by the last intersection shader.
  seen: Seen,
  any_hit: Seen,
  intersection: Seen,
  object_to_world: mat4x3f,
  world_to_object: mat4x3f,
  vertices: mat3x3f,
}

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var<storage> rays: array<ProbeRay>;
@group(0) @binding(2) var<storage, read_write> outcomes: array<Outcome>;
// Centre and radius.
@group(0) @binding(3) var<storage> spheres: array<vec4f>;

fn rayAt(index: u32) -> RayDesc {
  let ray = rays[index];
  return RayDesc(ray.flags, ray.cull_mask, ray.tmin, ray.tmax, ray.origin, ray.dir);
}

fn see(tag: f32, hit: RayIntersection, ray: RayDesc, object_ray: RayDesc, attributes: vec2f) -> Seen {
  return Seen(
    vec4f(vec4u(hit.instance_index, hit.geometry_index, hit.primitive_index, hit.instance_custom_data)),
    vec4f(vec4u(hit.kind, hit.hit_kind, u32(hit.front_face), hit.sbt_record_offset)),
    vec4f(hit.barycentrics, hit.t, tag),
    vec4f(attributes, f32(ray.flags), f32(ray.cull_mask & 0xff)),
    vec4f(ray.origin, ray.tmin),
    vec4f(ray.dir, ray.tmax),
    vec4f(object_ray.origin, object_ray.tmin),
    vec4f(object_ray.dir, object_ray.tmax),
  );
}

fn verdictOf(script: Script, hit: RayIntersection) -> u32 {
  let ignores = (script.ignores_odd & hit.primitive_index) | (script.ignores_odd_kinds & hit.hit_kind);
  return select(script.verdict, ANY_HIT_IGNORE, ignores != 0);
}

// The t's to offer for an AABB, and in `count` how many.
struct Offers {
  t: vec4f,
  count: u32,
}

fn offersOf(script: Script, primitive: u32, origin: vec3f, dir: vec3f) -> Offers {
  if script.report_count > 0 {
    return Offers(script.reports, script.report_count);
  }
  let sphere = spheres[script.first_sphere + primitive];
  let middle = dot(sphere.xyz - origin, dir) / dot(dir, dir);
  let gap = origin + middle * dir - sphere.xyz;
  let squared = (sphere.w * sphere.w - dot(gap, gap)) / dot(dir, dir);
  let half = sqrt(max(squared, 0));
  return Offers(vec4f(middle - half, middle + half, 0, 0), select(0u, 2u, squared > 0));
}
