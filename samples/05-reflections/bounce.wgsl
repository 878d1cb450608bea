const TO_SUN = normalize(vec3f(-0.35, 0.8, 0.45));

// #region bounce
struct Bounce {
  light: vec3f,       // what the surface shows of its own
  reflectance: vec3f, // the share of red, green and blue that it mirrors
  next: RayDesc,      // where that mirrored light comes from
}

fn bounceAt(ray: RayDesc, hit: RayIntersection) -> Bounce {
  let material = getHitMaterial(hit);
  let surface = getHitSurface(hit);
  let normal = getHitVertex(hit).normal;

  var bounce: Bounce;
  let matte = daylight(material.baseColor, normal, TO_SUN, 1);
  bounce.light = (1 - material.metallic) * matte;
  // #region reflectance
  bounce.reflectance = material.metallic * material.baseColor;
  // #endregion reflectance

  // #region direction
  let dir = reflect(ray.dir, normal);
  // #endregion direction
  // #region origin
  let origin = offsetRayOrigin(surface, dir);
  // #endregion origin
  bounce.next = RayDesc(RAY_FLAG_NONE, 0xff, 0.0, 1e30, origin, dir);
  return bounce;
}
// #endregion bounce
