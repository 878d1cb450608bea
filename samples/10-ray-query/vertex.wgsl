// The vertex shader of both render passes. It reads the same buffers that a hit shader would.

struct Placement { toWorld: mat4x4f, geometry: u32 }

@group(0) @binding(3) var<uniform> toScreen: mat4x4f;
@group(0) @binding(4) var<storage> placements: array<Placement>;

struct Fragment {
  // Invariant, so that both passes get exactly the same depth.
  @builtin(position) @invariant pixel: vec4f,
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) uv: vec2f,
  @location(3) @interpolate(flat) geometry: u32,
}

@vertex
fn place(@builtin(instance_index) instance: u32, @builtin(vertex_index) corner: u32) -> Fragment {
  let placement = placements[instance];
  let point = sceneVertices[sceneIndices[sceneGeometries[placement.geometry].firstIndex + corner]];
  // #region position
  let position = placement.toWorld * vec4f(point.position, 1);
  // #endregion position
  let normal = placement.toWorld * vec4f(point.normal, 0);
  return Fragment(toScreen * position, position.xyz, normal.xyz, point.uv, placement.geometry);
}

// The screen is seen from both sides.
fn facingNormal(normal: vec3f, isFront: bool) -> vec3f {
  return normalize(select(-normal, normal, isFront));
}
