  // #region origin
  let origin = ray.origin + hit.t * ray.dir;
  // #endregion origin
