  // #region next
  bounce.next = RayDesc(RAY_FLAG_NONE, 0xff, 0.0, 1e30, ray.origin + hit.t * ray.dir, dir);
  // #endregion next
