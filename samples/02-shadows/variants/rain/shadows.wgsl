  // #region light
  let wetness = visibility(surface, vec3f(0, 1, 0));
  (*radiance).color = part.albedo * mix(1.0, 0.4, wetness) * 3 * ambientLight(normal);
  // #endregion light
