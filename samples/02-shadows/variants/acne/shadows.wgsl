  // #region origin
  let origin = surface.position;
  // #endregion origin
