  // #region ray
  let origin = camera.position + 3 * (screen.x * camera.right - screen.y * camera.up);
  let ray = RayDesc(RAY_FLAG_NONE, 0xff, 0.0, 1e30, origin, camera.forward);
  // #endregion ray
