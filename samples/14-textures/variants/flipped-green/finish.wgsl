  // #region up
  let up = normalize(axes.v - normal * dot(normal, axes.v));
  // #endregion up
