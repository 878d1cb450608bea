struct Frame { index: u32, rayFlags: u32, showCalls: u32 }

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var image: texture_storage_2d<rgba32float, write>;
@group(0) @binding(2) var<uniform> camera: Camera;
@group(0) @binding(3) var<uniform> frame: Frame;
@group(0) @binding(4) var<storage, read_write> totalCalls: atomic<u32>;

const TO_SUN = normalize(vec3f(0.05, 0.85, -0.45));

// #region ray-types
struct Radiance { color: vec3f, calls: u32 }
struct Shadow { transmitted: vec3f, reachedSky: bool, calls: u32 }

const CAMERA_RAY = SbtIndex(0, 0, 0); // offset, stride, miss
const SHADOW_RAY = SbtIndex(1, 0, 1);
// #endregion ray-types

@ray_generation
fn primary(launch: Launch) {
  seedRandom(launch.id.xy, frame.index);
  var ray = cameraRay(camera, vec2f(launch.id.xy) + random2(), launch.size.xy);
  // #region camera-flags
  ray.flags = frame.rayFlags;
  // #endregion camera-flags
  var radiance: Radiance;
  traceRay(scene, ray, CAMERA_RAY, &radiance);

  if (frame.index == 0) {
    atomicAdd(&totalCalls, radiance.calls);
  }
  let color = select(radiance.color, heat(radiance.calls), frame.showCalls != 0);
  textureStore(image, launch.id.xy, vec4f(color, 1));
}

// Black for none, then through red and yellow to white.
fn heat(calls: u32) -> vec3f {
  return saturate(f32(calls) / vec3f(4, 5, 6) - vec3f(0, 0.4, 1));
}

@miss
fn sky(@payload radiance: ptr<function, Radiance>, ray: RayDesc) {
  (*radiance).color = skyColor(ray.dir);
}

// #region trace-shadow
@miss
fn unblocked(@payload shadow: ptr<function, Shadow>) {
  (*shadow).reachedSky = true;
}

fn traceShadow(surface: HitSurface) -> Shadow {
  // #region shadow-flags
  let flags = frame.rayFlags | RAY_FLAG_TERMINATE_ON_FIRST_HIT
    | RAY_FLAG_SKIP_CLOSEST_HIT_SHADER;
  // #endregion shadow-flags
  let origin = offsetRayOrigin(surface, TO_SUN);
  let ray = RayDesc(flags, 0xff, 0.0, 1e30, origin, TO_SUN);
  var shadow = Shadow(vec3f(1), false, 0);
  traceRay(scene, ray, SHADOW_RAY, &shadow);
  if (!shadow.reachedSky) {
    shadow.transmitted = vec3f(0);
  }
  return shadow;
}
// #endregion trace-shadow

@closest_hit
fn shade(@payload radiance: ptr<function, Radiance>, hit: RayIntersection) {
  let material = getHitMaterial(hit);
  let normal = getHitVertex(hit).normal;
  // Leaves and silk are thin, so they glow whichever side the sun is on.
  let cosine = dot(normal, TO_SUN);
  let facing = select(max(cosine, 0), abs(cosine), material.alphaMode != ALPHA_OPAQUE);

  let shadow = traceShadow(getHitSurface(hit));
  (*radiance).color = material.baseColor * (ambientLight(normal) + SUN_COLOR * facing * shadow.transmitted);
  (*radiance).calls += shadow.calls;
}
