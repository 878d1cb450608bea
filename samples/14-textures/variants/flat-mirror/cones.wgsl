  // #region curvature
  return cone;
  // #endregion curvature
