  // #region deform
  let squashed = point * vec3f(1.2, 1, 0.4);
  let angle = 2 * sin(0.5 * time) * point.y;
  let turned = mat2x2f(cos(angle), sin(angle), -sin(angle), cos(angle)) * squashed.xz;
  return vec3f(turned.x, squashed.y, turned.y);
  // #endregion deform
