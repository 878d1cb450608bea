// #region ripple
@group(0) @binding(0) var<storage> rest: array<f32>;
@group(0) @binding(1) var<storage, read_write> positions: array<f32>;
@group(0) @binding(2) var<uniform> time: f32;

fn deform(point: vec3f) -> vec3f {
  // #region deform
  // Three waves cross the ball, and push each point in or out.
  let waves = sin(5.5 * point + vec3f(1.3, 1.9, 1.1) * time);
  return point * (1 + 0.22 * waves.x * waves.y * waves.z);
  // #endregion deform
}

@compute @workgroup_size(64)
fn moveVertex(@builtin(global_invocation_id) id: vec3u) {
  let first = 3 * id.x;
  if (first >= arrayLength(&rest)) {
    return;
  }
  let moved = deform(vec3f(rest[first], rest[first + 1], rest[first + 2]));
  for (var axis = 0u; axis < 3; axis++) {
    positions[first + axis] = moved[axis];
  }
}
// #endregion ripple
