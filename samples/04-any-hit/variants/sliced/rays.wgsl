  // #region camera-flags
  ray.flags = RAY_FLAG_FORCE_NO_OPAQUE;
  // #endregion camera-flags
