// Turns accumulated light into the values that a screen shows.

struct Display {
  sourceSize: vec2f,
  targetSize: vec2f,
  gain: f32,
}

// An index into TONE_MAPPINGS in display.ts.
override toneMapping: u32;

@group(0) @binding(0) var<storage, read> means: array<vec4f>;
@group(0) @binding(1) var<uniform> display: Display;

fn toneMap(light: vec3f) -> vec3f {
  switch toneMapping {
    case 1u: { // Reinhard
      return light / (1.0 + light);
    }
    case 2u: { // Narkowicz's fit of the ACES film curve
      let x = 0.6 * light;
      return (x * (2.51 * x + 0.03)) / (x * (2.43 * x + 0.59) + 0.14);
    }
    default: {
      return light;
    }
  }
}

fn encodeSrgb(color: vec3f) -> vec3f {
  let curve = 1.055 * pow(max(color, vec3f(0.0031308)), vec3f(1.0 / 2.4)) - 0.055;
  return select(curve, 12.92 * color, color <= vec3f(0.0031308));
}

// One triangle that covers the whole target.
@vertex
fn cover(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
  return vec4f(vec2f(vec2u(corner & 1u, corner >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn show(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let pixel = vec2u(position.xy * display.sourceSize / display.targetSize);
  let mean = means[pixel.y * u32(display.sourceSize.x) + pixel.x].rgb;
  // The upper bound is white under every curve, and keeps the squares above finite.
  let light = clamp(mean * display.gain, vec3f(0.0), vec3f(1e6));
  return vec4f(encodeSrgb(saturate(toneMap(light))), 1.0);
}
