// The random numbers of 03-jitter-aa. Call seedRandom once, in ray generation; any stage may then draw.

var<private> randomState: u32;

// The PCG hash from Jarzynski and Olano, "Hash Functions for GPU Rendering" (2020).
fn hash(value: u32) -> u32 {
  let state = value * 747796405u + 2891336453u;
  let word = ((state >> ((state >> 28u) + 4u)) ^ state) * 277803737u;
  return (word >> 22u) ^ word;
}

// Gives each pixel of each frame its own sequence.
fn seedRandom(pixel: vec2u, frameIndex: u32) {
  randomState = hash(pixel.x + hash(pixel.y + hash(frameIndex)));
}

// Uniform in [0, 1).
fn random() -> f32 {
  randomState += 0x9e3779b9u;
  return f32(hash(randomState) >> 8u) / 16777216.0;
}

fn random2() -> vec2f {
  return vec2f(random(), random());
}

// Uniform over the unit sphere.
fn randomDirection() -> vec3f {
  let y = 2.0 * random() - 1.0;
  let angle = radians(360.0) * random();
  let radius = sqrt(max(1.0 - y * y, 0.0));
  return vec3f(radius * cos(angle), y, radius * sin(angle));
}

// A direction on the side of a unit normal, with density cos(theta) / pi.
fn randomCosineDirection(normal: vec3f) -> vec3f {
  // Just under 1, so that the sum is never zero.
  return normalize(normal + 0.9999 * randomDirection());
}
