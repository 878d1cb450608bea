  // #region silk
  if (material.alphaMode == ALPHA_BLEND) {
    let inCell = fract(6 * getHitVertex(hit).uv) - 0.5;
    return select(1.0, 0.0, length(inCell) < 0.35);
  }
  return material.opacity;
  // #endregion silk
