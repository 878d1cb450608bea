struct Radiance { color: vec3f }
struct Frame { index: u32, stride: u32, rayOffset: u32 }

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var image: texture_storage_2d<rgba32float, write>;
@group(0) @binding(2) var<uniform> camera: Camera;
@group(0) @binding(3) var<uniform> frame: Frame;

const TO_SUN = normalize(vec3f(-0.5, 0.6, 0.7));

@ray_generation
fn primary(launch: Launch) {
  seedRandom(launch.id.xy, frame.index);
  let ray = cameraRay(camera, vec2f(launch.id.xy) + random2(), launch.size.xy);
  var radiance: Radiance;
  // #region trace
  traceRay(scene, ray, SbtIndex(frame.rayOffset, frame.stride, 0), &radiance);
  // #endregion trace
  textureStore(image, launch.id.xy, vec4f(radiance.color, 1));
}

@miss
fn sky(@payload radiance: ptr<function, Radiance>, ray: RayDesc) {
  (*radiance).color = skyColor(ray.dir);
}

fn sunlightAt(hit: RayIntersection) -> f32 {
  return traceShadow(getHitSurface(hit), TO_SUN, 1e30, SbtIndex(0, 0, 1));
}
