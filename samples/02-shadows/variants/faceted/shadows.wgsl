  // #region normal
  let normal = surface.normal;
  // #endregion normal
