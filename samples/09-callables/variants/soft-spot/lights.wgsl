  // #region source
  shineFrom(light.position + 0.6 * randomDirection(), light.color, lighting);
  // #endregion source
