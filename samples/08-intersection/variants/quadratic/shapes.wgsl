// #region sphere
fn sphereSpan(origin: vec3f, dir: vec3f) -> Span {
  let a = dot(dir, dir);
  let b = dot(origin, dir);
  let c = dot(origin, origin) - 1;
  let discriminant = b * b - a * c;
  if (discriminant < 0) {
    return Span(1, 0);
  }
  return Span((-b - sqrt(discriminant)) / a, (-b + sqrt(discriminant)) / a);
}
// #endregion sphere
