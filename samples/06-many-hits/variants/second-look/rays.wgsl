  // #region trace
  let inLens = distance(vec2f(launch.id.xy), vec2f(launch.size.xy) * vec2f(0.36, 0.45)) < 0.42 * f32(launch.size.y);
  traceRay(scene, ray, SbtIndex(select(0u, 2u, inLens), 1, 0), &radiance);
  // #endregion trace
