struct Radiance { color: vec3f }
struct Sampling { frameIndex: u32, count: u32, jitter: u32 }

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var image: texture_storage_2d<rgba32float, write>;
@group(0) @binding(2) var<uniform> camera: Camera;
@group(0) @binding(3) var<uniform> sampling: Sampling;

// #region primary
@ray_generation
fn primary(launch: Launch) {
  // #region seed
  seedRandom(launch.id.xy, sampling.frameIndex);
  // #endregion seed

  var sum = vec3f(0);
  for (var i = 0u; i < sampling.count; i++) {
    // #region offset
    let offset = select(vec2f(0.5), vec2f(random(), random()), sampling.jitter != 0);
    // #endregion offset
    // #region ray
    let ray = cameraRay(camera, vec2f(launch.id.xy) + offset, launch.size.xy);
    // #endregion ray

    var radiance: Radiance;
    traceRay(scene, ray, SbtIndex(0, 0, 0), &radiance);
    sum += radiance.color;
  }
  textureStore(image, launch.id.xy, vec4f(sum / f32(sampling.count), 1));
}
// #endregion primary
