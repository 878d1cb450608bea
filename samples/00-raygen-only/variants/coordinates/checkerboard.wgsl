  // #region pattern
  let color = vec3f(vec2f(launch.id.xy) / vec2f(launch.size.xy), 0);
  // #endregion pattern
