struct Shadow { t: f32 }

@ray_generation
fn generate(launch: Launch) {
  var shadow: Shadow;
  traceRay(scene, loadRay(launch.id.x, SHADOW_FLAGS), SbtIndex(0, 0, 0), &shadow);
  hits[launch.id.x].t = shadow.t;
}

@miss
fn onMiss(@payload shadow: ptr<function, Shadow>) {
  (*shadow).t = MISSED;
}
