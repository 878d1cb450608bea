  // #region albedo
  let rainbow = 0.5 + 0.5 * cos(radians(300 * hit.time - vec3f(0, 120, 240)));
  let albedo = select(getHitMaterial(hit).baseColor, rainbow * rainbow, hit.instance_index < 4);
  // #endregion albedo
