// Pass 1: what does each pixel see?

// #region surfaces
struct Surface {
  @location(0) position: vec4f, // w is 1 here, and stays 0 where there is only sky
  @location(1) normal: vec4f,
}

@fragment
fn findSurface(in: Fragment, @builtin(front_facing) isFront: bool) -> Surface {
  if (isHole(sceneGeometries[in.geometry].material, in.uv)) {
    discard;
  }
  return Surface(vec4f(in.position, 1), vec4f(facingNormal(in.normal, isFront), 0));
}
// #endregion surfaces
