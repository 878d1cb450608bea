// #region shaders
@miss
fn sky(@payload bounce: ptr<function, Bounce>, ray: RayDesc) {
  *bounce = Bounce(skyColor(ray.dir), vec3f(0), ray); // The sky mirrors nothing.
}

@closest_hit
fn shade(@payload bounce: ptr<function, Bounce>, ray: RayDesc, hit: RayIntersection) {
  *bounce = bounceAt(ray, hit);
}
// #endregion shaders

// #region loop
fn follow(first: RayDesc) -> vec3f {
  var ray = first;
  var color = vec3f(0);
  var throughput = vec3f(1);
  for (var depth = 1u; depth <= frame.depth; depth++) {
    var bounce: Bounce;
    traceRay(scene, ray, SbtIndex(0, 0, 0), &bounce);
    // #region gather
    color += throughput * bounce.light;
    throughput *= bounce.reflectance;
    // #endregion gather
    if (all(throughput == vec3f(0))) {
      break;
    }
    ray = bounce.next;
  }
  return color;
}
// #endregion loop
