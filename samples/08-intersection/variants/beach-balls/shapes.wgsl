  // #region light
  if (hit.hit_kind == SPHERE && sin(4 * atan2(local.z, local.x)) > 0) {
    albedo = vec3f(0.9);
  }
  let surface = surfaceAt(hit, shape.centre + shape.radius * local, normal);
  (*radiance).color = lightSurface(surface, albedo);
  // #endregion light
