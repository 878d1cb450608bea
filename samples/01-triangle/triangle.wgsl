// #region inputs
struct Camera { position: vec3f, forward: vec3f, right: vec3f, up: vec3f }
struct Radiance { color: vec3f }

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var image: texture_storage_2d<rgba32float, write>;
@group(0) @binding(2) var<uniform> camera: Camera;
// #endregion inputs

// #region primary
@ray_generation
fn primary(launch: Launch) {
  // #region direction
  // From (-1, -1) at the top left of the picture to (1, 1) at the bottom right.
  let screen = 2 * (vec2f(launch.id.xy) + 0.5) / vec2f(launch.size.xy) - 1;
  let dir = normalize(camera.forward + screen.x * camera.right - screen.y * camera.up);
  // #endregion direction

  // #region ray
  // flags, cull mask, tmin, tmax, origin, direction
  let ray = RayDesc(RAY_FLAG_NONE, 0xff, 0.0, 1e30, camera.position, dir);
  // #endregion ray

  var radiance: Radiance;
  traceRay(scene, ray, SbtIndex(0, 1, 0), &radiance);
  textureStore(image, launch.id.xy, vec4f(radiance.color, 1));
}
// #endregion primary

// #region miss
@miss
fn sky(@payload radiance: ptr<function, Radiance>, ray: RayDesc) {
  let height = smoothstep(-0.5, 0.5, ray.dir.y);
  (*radiance).color = mix(vec3f(0.80, 0.85, 0.92), vec3f(0.22, 0.42, 0.85), height);
}
// #endregion miss

// #region hit
@closest_hit
fn shade(@payload radiance: ptr<function, Radiance>, hit: RayIntersection) {
  let uv = hit.barycentrics;
  (*radiance).color = vec3f(1 - uv.x - uv.y, uv.x, uv.y);
}
// #endregion hit
