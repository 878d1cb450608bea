// Folds one frame into each pixel's running mean.

@group(0) @binding(0) var frame: texture_2d<f32>;
// Row by row: the mean colour in rgb, and the total weight of its samples in a.
@group(0) @binding(1) var<storage, read_write> means: array<vec4f>;

// Compilers may assume that floats are finite and drop `x != x`, so look at the bits.
fn isFinite(value: vec4f) -> bool {
  let exponent = vec4u(0x7f800000u);
  return all((bitcast<vec4u>(value) & exponent) != exponent);
}

@compute @workgroup_size(8, 8)
fn accumulate(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(frame);
  if (any(id.xy >= size)) { return; }

  // #region mean
  let value = textureLoad(frame, id.xy, 0);
  if (!isFinite(value) || value.a <= 0.0) { return; }

  let pixel = id.y * size.x + id.x;
  let mean = means[pixel];
  let weight = mean.a + value.a;
  means[pixel] = vec4f(mean.rgb + (value.rgb - mean.rgb) * (value.a / weight), weight);
  // #endregion mean
}
