struct Radiance { color: vec3f }
struct Sun { dir: vec3f, castsShadows: u32 }

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var image: texture_storage_2d<rgba32float, write>;
@group(0) @binding(2) var<uniform> camera: Camera;
@group(0) @binding(3) var<uniform> sun: Sun;

@ray_generation
fn primary(launch: Launch) {
  let ray = cameraRay(camera, vec2f(launch.id.xy) + 0.5, launch.size.xy);
  var radiance: Radiance;
  traceRay(scene, ray, SbtIndex(0, 1, 0), &radiance); // offset, stride, miss
  textureStore(image, launch.id.xy, vec4f(radiance.color, 1));
}

@miss
fn sky(@payload radiance: ptr<function, Radiance>, ray: RayDesc) {
  (*radiance).color = skyColor(ray.dir);
}

// #region vertices
struct Part { albedo: vec3f, firstIndex: u32, firstVertex: u32 }

@group(0) @binding(4) var<storage> indices: array<u32>;
// Plain floats, because an array of vec3f would expect 16 bytes an element and ours have 12.
@group(0) @binding(5) var<storage> normals: array<f32>;

fn cornerNormal(part: Part, triangle: u32, corner: u32) -> vec3f {
  let first = 3 * (part.firstVertex + indices[part.firstIndex + 3 * triangle + corner]);
  return vec3f(normals[first], normals[first + 1], normals[first + 2]);
}

fn smoothNormal(part: Part, hit: RayIntersection) -> vec3f {
  let uv = hit.barycentrics;
  let normal = (1 - uv.x - uv.y) * cornerNormal(part, hit.primitive_index, 0)
    + uv.x * cornerNormal(part, hit.primitive_index, 1)
    + uv.y * cornerNormal(part, hit.primitive_index, 2);
  // From the model's space to the world's.
  return normalize((normal * hit.world_to_object).xyz);
}
// #endregion vertices

// #region shadow
struct Shadow { visibility: f32 }

@miss
fn unblocked(@payload shadow: ptr<function, Shadow>) {
  (*shadow).visibility = 1;
}

// 1 if nothing lies between the surface and the sky in this direction, else 0.
fn visibility(surface: HitSurface, dir: vec3f) -> f32 {
  // #region origin
  let origin = offsetRayOrigin(surface, dir);
  // #endregion origin
  let flags = RAY_FLAG_TERMINATE_ON_FIRST_HIT | RAY_FLAG_SKIP_CLOSEST_HIT_SHADER;
  var shadow = Shadow(0);
  traceRay(scene, RayDesc(flags, 0xff, 0.0, 1e30, origin, dir), SbtIndex(0, 1, 1), &shadow);
  return shadow.visibility;
}
// #endregion shadow

// #region shade
@closest_hit
fn shade(@payload radiance: ptr<function, Radiance>, @record part: Part, hit: RayIntersection) {
  let surface = getHitSurface(hit);
  // #region normal
  let normal = smoothNormal(part, hit);
  // #endregion normal

  // #region light
  var sunlight = max(dot(normal, sun.dir), 0);
  if (sunlight > 0 && sun.castsShadows != 0) {
    sunlight *= visibility(surface, sun.dir);
  }
  (*radiance).color = part.albedo * (ambientLight(normal) + SUN_COLOR * sunlight);
  // #endregion light
}
// #endregion shade
