  // #region position
  let moved = select(vec4f(0), vec4f(-0.7, 0, 1.1, 0), instance == 2);
  let position = placement.toWorld * vec4f(point.position, 1) + moved;
  // #endregion position
