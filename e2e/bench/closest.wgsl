@ray_generation
fn generate(launch: Launch) {
  var result: Hit;
  traceRay(scene, loadRay(launch.id.x, RAY_FLAG_NONE), SbtIndex(0, 0, 0), &result);
  hits[launch.id.x] = result;
}

@closest_hit
fn onHit(@payload result: ptr<function, Hit>, hit: RayIntersection) {
  *result = describeHit(hit);
}

@miss
fn onMiss(@payload result: ptr<function, Hit>) {
  (*result).t = MISSED;
}
