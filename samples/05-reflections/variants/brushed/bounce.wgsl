  // #region direction
  let dir = normalize(reflect(ray.dir, normal) + 0.02 * randomDirection());
  // #endregion direction
