  // #region direction
  let screen = 2 * (vec2f(launch.id.xy) + 0.5) / vec2f(launch.size.xy) - 1;
  let dir = normalize(camera.forward + screen.x * camera.right + screen.y * camera.up);
  // #endregion direction
