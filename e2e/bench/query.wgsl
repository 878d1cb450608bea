// The same work as closest.wgsl and shadow.wgsl, with no pipeline.

fn findHit(ray: RayDesc) -> RayIntersection {
  var query: ray_query;
  rayQueryInitialize(&query, scene, ray);
  // All geometry is opaque, so there is never a candidate to pause on.
  _ = rayQueryProceed(&query);
  return rayQueryGetCommittedIntersection(&query);
}

@compute @workgroup_size(64)
fn closest(@builtin(global_invocation_id) id: vec3u) {
  let hit = findHit(loadRay(id.x, RAY_FLAG_NONE));
  var result = describeHit(hit);
  if hit.kind == RAY_QUERY_INTERSECTION_NONE { result.t = MISSED; }
  hits[id.x] = result;
}

@compute @workgroup_size(64)
fn shadow(@builtin(global_invocation_id) id: vec3u) {
  let hit = findHit(loadRay(id.x, RAY_FLAG_TERMINATE_ON_FIRST_HIT));
  hits[id.x].t = select(0.0, MISSED, hit.kind == RAY_QUERY_INTERSECTION_NONE);
}
