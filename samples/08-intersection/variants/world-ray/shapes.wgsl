// #region signature
@intersection
fn intersectShape(ray: RayDesc, hit: RayIntersection, @record showBounds: u32) {
  // #endregion signature
