  // #region sun
  let toSun = normalize(TO_SUN + 0.15 * (vec3f(random(), random(), random()) - 0.5));
  // #endregion sun
