  // #region shadow-flags
  let flags = RAY_FLAG_FORCE_OPAQUE | RAY_FLAG_TERMINATE_ON_FIRST_HIT
    | RAY_FLAG_SKIP_CLOSEST_HIT_SHADER;
  // #endregion shadow-flags
