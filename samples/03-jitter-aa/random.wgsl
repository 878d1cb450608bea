// #region hash
// The PCG hash from Jarzynski and Olano, "Hash Functions for GPU Rendering" (2020).
fn hash(value: u32) -> u32 {
  let state = value * 747796405u + 2891336453u;
  let word = ((state >> ((state >> 28u) + 4u)) ^ state) * 277803737u;
  return (word >> 22u) ^ word;
}
// #endregion hash

// #region random
// `private` gives each cell of the launch its own copy.
var<private> randomState: u32;

fn seedRandom(pixel: vec2u, frameIndex: u32) {
  randomState = hash(pixel.x + hash(pixel.y + hash(frameIndex)));
}

// Uniform in [0, 1).
fn random() -> f32 {
  randomState += 0x9e3779b9u; // An odd step visits every u32 before it repeats.
  // A float holds 24 bits. With more, rounding could give exactly 1.
  return f32(hash(randomState) >> 8u) / 16777216.0;
}
// #endregion random
