  // #region filter
  (*shadow).transmitted *= mix(vec3f(1), getHitMaterial(hit).baseColor, opacity);
  // #endregion filter
