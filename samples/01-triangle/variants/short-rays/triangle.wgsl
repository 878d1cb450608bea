  // #region ray
  let ray = RayDesc(RAY_FLAG_NONE, 0xff, 0.0, 3.28, camera.position, dir);
  // #endregion ray
