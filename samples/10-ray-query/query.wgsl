// The one question that both the compute and the fragment shader ask.

@group(0) @binding(0) var scene: acceleration_structure;
@group(0) @binding(1) var<uniform> cutOuts: u32;
@group(0) @binding(2) var<uniform> frameIndex: u32;

// The rasteriser gives no bound on its rounding error, so this step off the surface is chosen to suit the scene.
const LIFT = 0.002;

// #region visibility
// 1 if nothing lies within `reach` of a point along `dir`, else 0.
fn visibility(position: vec3f, normal: vec3f, dir: vec3f, reach: f32) -> f32 {
  // #region start
  let flags = RAY_FLAG_TERMINATE_ON_FIRST_HIT | select(RAY_FLAG_FORCE_OPAQUE, RAY_FLAG_NONE, cutOuts != 0);
  var query: ray_query;
  rayQueryInitialize(&query, scene, RayDesc(flags, 0xff, 0.0, reach, position + LIFT * normal, dir));
  // #endregion start

  // #region loop
  while (rayQueryProceed(&query)) {
    let candidate = rayQueryGetCandidateIntersection(&query);
    if (!isHole(getHitMaterial(candidate), getHitVertex(candidate).uv)) {
      rayQueryConfirmIntersection(&query);
    }
  }
  // #endregion loop

  // #region answer
  return f32(rayQueryGetCommittedIntersection(&query).kind == RAY_QUERY_INTERSECTION_NONE);
  // #endregion answer
}
// #endregion visibility
