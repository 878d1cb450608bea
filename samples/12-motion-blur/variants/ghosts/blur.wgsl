  // #region start
  let start = 0.0; // the same for every pixel
  // #endregion start
