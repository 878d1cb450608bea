// A clear day: the sky and the simple lighting that the samples share.

const SUN_COLOR = vec3f(0.95, 0.84, 0.68);

// The light that arrives from the sky along a unit direction.
fn skyColor(dir: vec3f) -> vec3f {
  return mix(vec3f(0.80, 0.85, 0.92), vec3f(0.22, 0.42, 0.85), sqrt(saturate(dir.y)));
}

// A stand-in for all the light that does not come straight from the sun: blue from above, warm from below.
fn ambientLight(normal: vec3f) -> vec3f {
  return mix(vec3f(0.16, 0.13, 0.10), vec3f(0.20, 0.25, 0.35), 0.5 + 0.5 * normal.y);
}

// A matte surface, as in 02-shadows. `sunlight` is how much of the sun it sees, from 0 to 1.
fn daylight(albedo: vec3f, normal: vec3f, toSun: vec3f, sunlight: f32) -> vec3f {
  return albedo * (ambientLight(normal) + SUN_COLOR * sunlight * max(dot(normal, toSun), 0.0));
}
