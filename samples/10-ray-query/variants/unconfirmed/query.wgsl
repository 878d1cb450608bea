  // #region loop
  while (rayQueryProceed(&query)) {
    let candidate = rayQueryGetCandidateIntersection(&query);
    if (isHole(getHitMaterial(candidate), getHitVertex(candidate).uv)) {
      continue;
    }
  }
  // #endregion loop
