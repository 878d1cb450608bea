  // #region loop
  var transmitted = 1.0;
  while (rayQueryProceed(&query)) {
    let candidate = rayQueryGetCandidateIntersection(&query);
    if (!isHole(getHitMaterial(candidate), getHitVertex(candidate).uv)) {
      transmitted *= 0.5;
    }
  }
  // #endregion loop

  // #region answer
  return transmitted * f32(rayQueryGetCommittedIntersection(&query).kind == RAY_QUERY_INTERSECTION_NONE);
  // #endregion answer
