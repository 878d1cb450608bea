  // #region origin
  let origin = surface.position + 0.6 * dir;
  // #endregion origin
