// Puts the traced pixels on the canvas, and the tree's boxes over them.

struct Screen {
  toClip: mat4x4f,
  // A plane through the eye, across the line of sight.
  eyePlane: vec4f,
  width: f32,
}

@group(0) @binding(0) var<uniform> screen: Screen;
@group(0) @binding(1) var<storage> pixels: array<Pixel>;

fn pixelAt(position: vec4f) -> Pixel {
  return pixels[u32(position.y) * u32(screen.width) + u32(position.x)];
}

@vertex
fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(vec2f(vec2u(index & 1, index >> 1)) * 4 - 1, 0, 1);
}

@fragment
fn picture(@builtin(position) position: vec4f) -> @location(0) vec4f {
  return unpack4x8unorm(pixelAt(position).color);
}

struct Edge {
  @builtin(position) position: vec4f,
  @location(0) color: vec3f,
  @location(1) depth: f32,
}

// 24 vertices: for each axis four edges, with two ends each.
@vertex
fn boxCorner(@builtin(vertex_index) index: u32, @location(0) low: vec3f, @location(1) high: vec3f, @location(2) color: vec4f) -> Edge {
  let bits = (vec3u(index) >> ((vec3u(0, 1, 2) + index / 8) % 3)) & vec3u(1);
  let corner = vec4f(select(low, high, bits == vec3u(1)), 1);
  return Edge(screen.toClip * corner, color.rgb, dot(screen.eyePlane, corner));
}

@fragment
fn boxEdge(edge: Edge) -> @location(0) vec4f {
  let isCovered = edge.depth > 1.005 * pixelAt(edge.position).depth;
  return vec4f(edge.color, 1) * select(0.95, 0.2, isCovered);
}
