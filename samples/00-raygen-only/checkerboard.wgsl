// #region inputs
@group(0) @binding(0) var image: texture_storage_2d<rgba32float, write>;

struct Board {
  light: vec3f,
  dark: vec3f,
  rows: f32,
}
// #endregion inputs

// #region paint
@ray_generation
fn paint(launch: Launch, @record board: Board) {
  // #region point
  // The pixel's centre, in units of the picture's height.
  let point = (vec2f(launch.id.xy) + 0.5) / f32(launch.size.y);
  // #endregion point

  // #region pattern
  let square = vec2u(point * board.rows);
  let color = select(board.light, board.dark, (square.x + square.y) % 2 == 1);
  // #endregion pattern

  textureStore(image, launch.id.xy, vec4f(color, 1));
}
// #endregion paint
