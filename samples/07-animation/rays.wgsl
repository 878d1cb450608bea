struct Radiance { color: vec3f }
struct Frame { index: u32, showGroups: u32 }

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var image: texture_storage_2d<rgba32float, write>;
@group(0) @binding(2) var<uniform> camera: Camera;
@group(0) @binding(3) var<uniform> frame: Frame;

const TO_SUN = normalize(vec3f(-0.45, 0.8, 0.45));

@ray_generation
fn primary(launch: Launch) {
  seedRandom(launch.id.xy, frame.index);
  // A moving picture has only its first frame, and looks calmer without jitter.
  let offset = select(random2(), vec2f(0.5), frame.index == 0);
  let ray = cameraRay(camera, vec2f(launch.id.xy) + offset, launch.size.xy);
  var radiance: Radiance;
  traceRay(scene, ray, SbtIndex(0, 0, 0), &radiance);
  textureStore(image, launch.id.xy, vec4f(radiance.color, 1));
}

@miss
fn sky(@payload radiance: ptr<function, Radiance>, ray: RayDesc) {
  (*radiance).color = skyColor(ray.dir);
}

// A cube's custom index is the slice of the ring, from 1 to 8, that it was in when the TLAS was built.
fn groupColor(group: u32) -> vec3f {
  let wave = 0.5 + 0.5 * cos(radians(45 * f32(group) + vec3f(0, 120, 240)));
  return 0.05 + 0.8 * wave * wave;
}

struct Matte { color: vec3f }

@closest_hit
fn shade(@payload radiance: ptr<function, Radiance>, @record look: Matte, hit: RayIntersection) {
  let group = hit.instance_custom_data;
  let albedo = select(look.color, groupColor(group), group != 0 && frame.showGroups != 0);
  // The triangle's own normal comes from its vertices, so it follows them with no work of ours.
  let surface = getHitSurface(hit);
  let sunlight = traceShadow(surface, TO_SUN, 1e30, SbtIndex(0, 0, 1));
  (*radiance).color = daylight(albedo, surface.normal, TO_SUN, sunlight);
}
