  // #region ray
  // The same line of sight from 1,000 units farther back, as through a telescope.
  var ray = cameraRay(camera, vec2f(launch.id.xy) + random2(), launch.size.xy);
  ray.origin -= 1000 * ray.dir;
  ray.tmin = 1000;
  // #endregion ray
