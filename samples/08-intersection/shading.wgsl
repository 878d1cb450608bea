// Camera, sky and sunlight, as in the earlier samples.

struct Radiance { color: vec3f }

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var image: texture_storage_2d<rgba32float, write>;
@group(0) @binding(2) var<uniform> camera: Camera;
@group(0) @binding(3) var<uniform> frameIndex: u32;

const TO_SUN = normalize(vec3f(-0.45, 0.75, 0.5));

@ray_generation
fn primary(launch: Launch) {
  seedRandom(launch.id.xy, frameIndex);
  // #region ray
  let ray = cameraRay(camera, vec2f(launch.id.xy) + random2(), launch.size.xy);
  // #endregion ray
  var radiance: Radiance;
  traceRay(scene, ray, SbtIndex(0, 0, 0), &radiance);
  textureStore(image, launch.id.xy, vec4f(radiance.color, 1));
}

@miss
fn sky(@payload radiance: ptr<function, Radiance>, ray: RayDesc) {
  (*radiance).color = skyColor(ray.dir);
}

fn lightSurface(surface: HitSurface, albedo: vec3f) -> vec3f {
  return daylight(albedo, surface.normal, TO_SUN, traceShadow(surface, TO_SUN, 1e30, SbtIndex(0, 0, 1)));
}

@closest_hit
fn shadeTriangle(@payload radiance: ptr<function, Radiance>, hit: RayIntersection) {
  (*radiance).color = lightSurface(getHitSurface(hit), getHitMaterial(hit).baseColor);
}
