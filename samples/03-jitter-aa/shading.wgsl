// Sun, sky and shadows, as in 02-shadows.

const TO_SUN = normalize(vec3f(0.45, 0.8, 0.55));

@miss
fn sky(@payload radiance: ptr<function, Radiance>, ray: RayDesc) {
  (*radiance).color = skyColor(ray.dir);
}

@closest_hit
fn shade(@payload radiance: ptr<function, Radiance>, hit: RayIntersection) {
  // #region sun
  let toSun = TO_SUN;
  // #endregion sun
  let sunlight = traceShadow(getHitSurface(hit), toSun, 1e30, SbtIndex(0, 0, 1));
  (*radiance).color = daylight(getHitMaterial(hit).baseColor, getHitVertex(hit).normal, toSun, sunlight);
}
