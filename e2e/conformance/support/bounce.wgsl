// Hits a lone triangle, then leaves it in many directions on both sides, down to grazing ones.

@group(0) @binding(0) var scene: acceleration_structure;
// An origin, then a direction.
@group(0) @binding(1) var<storage> rays: array<vec4f>;
// Whether the first ray hit, how many of the others did, and the offset.
@group(0) @binding(2) var<storage, read_write> results: array<vec4f>;

const BOUNCES = 16u;

@ray_generation
fn main(launch: Launch, @record offset_share: f32) {
  var ray = RayDesc(RAY_FLAG_NONE, 0xff, 0, 1e30, rays[2 * launch.id.x].xyz, rays[2 * launch.id.x + 1].xyz);
  var surface: HitSurface;
  var hits = 0.0;
  for (var i = 0u; i <= BOUNCES; i++) {
    var found: HitSurface;
    traceRay(scene, ray, SbtIndex(), &found);
    hits += f32(any(found.normal != vec3f()));
    if hits == 0 {
      return;
    }
    if i == 0 {
      surface = found;
      surface.offset *= offset_share;
    }
    let angle = f32(launch.id.x * BOUNCES + i);
    let along = normalize(cross(surface.normal, vec3f(cos(angle), sin(angle), cos(3 * angle))));
    ray.dir = along + surface.normal * select(-10.0, 10.0, i % 2 == 0) * pow(0.25, f32(i / 2));
    ray.origin = offsetRayOrigin(surface, ray.dir);
  }
  results[launch.id.x] = vec4f(1, hits - 1, surface.offset, 0);
}

@closest_hit
fn note(@payload surface: ptr<function, HitSurface>, hit: RayIntersection) {
  *surface = getHitSurface(hit);
}
