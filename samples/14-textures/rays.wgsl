struct Frame {
  toSun: vec3f,
  index: u32,
  normalMaps: u32,
  cutOut: u32,
  mipmaps: u32,
  showLevels: u32,
  jitter: u32,
}

struct Path {
  color: vec3f,
  cone: Cone,
  // Where the path goes on, if it has met the mirror.
  origin: vec3f,
  dir: vec3f,
  bounced: bool,
}

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var image: texture_storage_2d<rgba32float, write>;
@group(0) @binding(2) var<uniform> camera: Camera;
@group(0) @binding(3) var<uniform> frame: Frame;

const CHROME_COLOR = vec3f(0.85, 0.86, 0.88);

@ray_generation
fn primary(launch: Launch) {
  seedRandom(launch.id.xy, frame.index);
  let offset = select(vec2f(0.5), random2(), frame.jitter != 0);
  var ray = cameraRay(camera, vec2f(launch.id.xy) + offset, launch.size.xy);

  var path: Path;
  path.cone = pixelCone(camera, launch.size.xy);
  path.cone.spread *= select(1.0, 0.25, frame.jitter != 0); // each of 16 rays stands for a 16th of the pixel
  var tint = vec3f(1);
  for (var leg = 0; leg < 2; leg++) {
    path.bounced = false;
    traceRay(scene, ray, SbtIndex(0, 0, 0), &path);
    if (!path.bounced) {
      break;
    }
    ray.origin = path.origin;
    ray.dir = path.dir;
    tint *= CHROME_COLOR;
  }
  textureStore(image, launch.id.xy, vec4f(tint * path.color, 1));
}

@miss
fn sky(@payload path: ptr<function, Path>, ray: RayDesc) {
  (*path).color = skyColor(ray.dir);
}

struct Ball { radius: f32 }

// #region bounce
@closest_hit
fn bounce(@payload path: ptr<function, Path>, @record ball: Ball, ray: RayDesc, hit: RayIntersection) {
  let surface = getHitSurface(hit);
  var dir = reflect(ray.dir, getHitVertex(hit).normal);
  if (dot(dir, surface.normal) <= 0) {
    dir = reflect(ray.dir, surface.normal); // at the rim, the smooth normal can send a ray into the ball
  }
  (*path).origin = offsetRayOrigin(surface, dir);
  (*path).dir = dir;
  (*path).cone = reflectCone(advanceCone((*path).cone, hit.t), ball.radius);
  (*path).bounced = true;
}
// #endregion bounce
