// #region recursive
struct Radiance { color: vec3f, depth: u32 }

fn follow(ray: RayDesc) -> vec3f {
  var radiance = Radiance(vec3f(0), 1);
  traceRay(scene, ray, SbtIndex(0, 0, 0), &radiance);
  return radiance.color;
}

@miss
fn sky(@payload radiance: ptr<function, Radiance>, ray: RayDesc) {
  (*radiance).color = skyColor(ray.dir);
}

@closest_hit
fn shade(@payload radiance: ptr<function, Radiance>, ray: RayDesc, hit: RayIntersection) {
  let bounce = bounceAt(ray, hit);
  // #region recurse
  var mirrored = Radiance(vec3f(0), (*radiance).depth + 1);
  if (any(bounce.reflectance > vec3f(0)) && mirrored.depth <= frame.depth) {
    traceRay(scene, bounce.next, SbtIndex(0, 0, 0), &mirrored);
  }
  // #endregion recurse
  (*radiance).color = bounce.light + bounce.reflectance * mirrored.color;
}
// #endregion recursive
