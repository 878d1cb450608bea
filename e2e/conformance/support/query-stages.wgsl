@compute @workgroup_size(64)
fn inCompute(@builtin(global_invocation_id) id: vec3u) {
  if id.x < arrayLength(&rays) {
    runQuery(id.x);
  }
}

@vertex
fn cover(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
  return vec4f(vec2f(vec2u(corner & 1, corner >> 1)) * 4 - 1, 0, 1);
}

@fragment
fn inFragment(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  runQuery(u32(pixel.x));
  return vec4f();
}
