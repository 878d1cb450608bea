// #region more
@closest_hit
fn showNormal(
  @payload radiance: ptr<function, Radiance>,
  @record look: Glossy,
  hit: RayIntersection,
) {
  (*radiance).color = 0.5 + 0.5 * getHitVertex(hit).normal;
}
// #endregion more
