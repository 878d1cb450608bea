  // #region point
  let point = (vec2f(launch.id.xy) + 0.5) / vec2f(launch.size.xy);
  // #endregion point
