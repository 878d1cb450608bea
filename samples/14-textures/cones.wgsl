// Ray cones: how much of a surface a ray stands for, and which mip level suits that.

// #region cone
struct Cone {
  width: f32,  // at the ray's origin
  spread: f32, // how much wider it gets with each unit of distance
}

// From a point at the eye through one pixel.
fn pixelCone(camera: Camera, size: vec2u) -> Cone {
  return Cone(0, 2 * length(camera.up) / length(camera.forward) / f32(size.y));
}

fn advanceCone(cone: Cone, distance: f32) -> Cone {
  return Cone(cone.width + cone.spread * distance, cone.spread);
}
// #endregion cone

// #region reflect
// Across the cone a ball's normal turns by width / radius, and a reflection turns twice as far.
fn reflectCone(cone: Cone, radius: f32) -> Cone {
  // #region curvature
  return Cone(cone.width, cone.spread + 2 * cone.width / radius);
  // #endregion curvature
}
// #endregion reflect

// #region axes
// The steps in the world that add 1 to u and 1 to v. The same all over a triangle.
struct UvAxes { u: vec3f, v: vec3f }

fn getUvAxes(hit: RayIntersection, tiling: vec2f) -> UvAxes {
  let a = getHitCorner(hit, 0);
  let b = getHitCorner(hit, 1);
  let c = getHitCorner(hit, 2);
  let edge1 = hit.object_to_world * vec4f(b.position - a.position, 0);
  let edge2 = hit.object_to_world * vec4f(c.position - a.position, 0);
  let uv1 = (b.uv - a.uv) * tiling;
  let uv2 = (c.uv - a.uv) * tiling;

  // Solves edge = uv.x * axes.u + uv.y * axes.v for both edges.
  let area = uv1.x * uv2.y - uv2.x * uv1.y;
  return UvAxes((uv2.y * edge1 - uv1.y * edge2) / area, (uv1.x * edge2 - uv2.x * edge1) / area);
}
// #endregion axes

// #region level
// The level whose texels are as wide as the footprint, which is in world units.
fn mipLevel(index: TextureIndex, axes: UvAxes, footprint: f32) -> f32 {
  let size = getTextureSize(index);
  let texelWidth = sqrt(length(cross(axes.u / size.x, axes.v / size.y)));
  return log2(max(footprint / texelWidth, 1));
}
// #endregion level

// Blue at level 0, then cyan, green, yellow and red, and magenta from level 5 on.
fn levelColor(level: f32) -> vec3f {
  let hue = 4 - min(round(level), 5);
  return mix(vec3f(0.1), vec3f(0.9), saturate(abs((hue + vec3f(6, 10, 8)) % 6 - 3) - 1));
}
