  // #region pattern
  let centre = 0.5 * vec2f(launch.size.xy) / f32(launch.size.y);
  let ring = u32(2 * distance(point, centre) * board.rows);
  let color = select(board.light, board.dark, ring % 2 == 1);
  // #endregion pattern
