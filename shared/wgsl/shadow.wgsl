// The shadow ray of 02-shadows. It traces the sample's `scene`, and needs `unblocked` in the SBT's miss table.

struct Shadow { visibility: f32 }

@miss
fn unblocked(@payload shadow: ptr<function, Shadow>) {
  (*shadow).visibility = 1.0;
}

// 1 if nothing lies within `reach` of the surface along the unit direction `dir`, else 0.
fn traceShadow(surface: HitSurface, dir: vec3f, reach: f32, index: SbtIndex) -> f32 {
  let flags = RAY_FLAG_TERMINATE_ON_FIRST_HIT | RAY_FLAG_SKIP_CLOSEST_HIT_SHADER;
  var shadow = Shadow(0.0);
  traceRay(scene, RayDesc(flags, 0xff, 0.0, reach, offsetRayOrigin(surface, dir), dir), index, &shadow);
  return shadow.visibility;
}
