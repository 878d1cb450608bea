  // #region verdict
  let height = getHitVertex(hit).position.y;
  if (fract(5 * height + 0.25) < 0.5 && random() < opacityAt(hit)) {
    return ANY_HIT_ACCEPT;
  }
  return ANY_HIT_IGNORE;
  // #endregion verdict
