  // #region report
  var foundKind = kind;
  if (kind == BOX) {
    let ball = sphereSpan(origin / 1.35, dir / 1.35);
    if (ball.enter > span.enter) {
      foundKind = SPHERE;
    }
    span = Span(max(span.enter, ball.enter), min(span.leave, ball.leave));
  }
  if (span.enter <= span.leave) {
    var point = ShapePoint(origin + span.enter * dir);
    reportIntersection(span.enter, foundKind, &point);
  }
  // #endregion report

  // #region light
  // The rounded corners are not at radius 1, so the point must stay where it was found.
  let surface = surfaceAt(hit, shape.centre + shape.radius * point.local, normal);
  (*radiance).color = lightSurface(surface, albedo);
  // #endregion light
