  // #region light
  let dirs = array(sun.dir, sun.dir * vec3f(-1, 1, 1));
  let colors = array(vec3f(0.7, 0.4, 0.15), vec3f(0.15, 0.35, 0.6));
  var light = ambientLight(normal);
  for (var i = 0; i < 2; i++) {
    light += colors[i] * max(dot(normal, dirs[i]), 0) * visibility(surface, dirs[i]);
  }
  (*radiance).color = part.albedo * light;
  // #endregion light
