// The screen's pattern: 7 by 10 tiles, each with a star of two squares cut out.
// #region holes
fn isHole(material: Material, uv: vec2f) -> bool {
  let p = abs(fract(uv * vec2f(7, 10)) - 0.5);
  let isInStar = max(p.x, p.y) < 0.32 || p.x + p.y < 0.32 * sqrt(2);
  return material.alphaMode == ALPHA_MASK && isInStar;
}
// #endregion holes
