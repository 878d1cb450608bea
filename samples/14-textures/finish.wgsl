// #region finish
struct Finish {
  color: TextureIndex,   // index 0 is plain white
  normals: TextureIndex, // 0 for none
  tiling: vec2f,         // how many times the image fits across the shape, and down it
  wrap: vec2u,
}

// Tiles about the shape's middle, so that coordinates run past both ends of the image.
fn tiledUv(finish: Finish, uv: vec2f) -> vec2f {
  return (uv - 0.5) * finish.tiling + 0.5;
}
// #endregion finish

// #region cut-out
@any_hit
fn cutOut(@record finish: Finish, hit: RayIntersection) -> u32 {
  let alpha = sampleTexture(finish.color, tiledUv(finish, getHitVertex(hit).uv), finish.wrap, 0).a;
  return select(ANY_HIT_ACCEPT, ANY_HIT_IGNORE, alpha < 0.5 && frame.cutOut != 0);
}
// #endregion cut-out

// #region normal-map
fn bendNormal(normal: vec3f, axes: UvAxes, texel: vec3f) -> vec3f {
  let right = normalize(axes.u - normal * dot(normal, axes.u));
  // #region up
  let up = -normalize(axes.v - normal * dot(normal, axes.v)); // v runs down the image
  // #endregion up
  return normalize(mat3x3f(right, up, normal) * (2 * texel - 1));
}
// #endregion normal-map

// #region shade
@closest_hit
fn shade(@payload path: ptr<function, Path>, @record finish: Finish, ray: RayDesc, hit: RayIntersection) {
  let vertex = getHitVertex(hit);
  let uv = tiledUv(finish, vertex.uv);
  let axes = getUvAxes(hit, finish.tiling);

  // #region footprint
  let width = advanceCone((*path).cone, hit.t).width * f32(frame.mipmaps);
  let footprint = width / max(abs(dot(ray.dir, vertex.normal)), 1e-4);
  let level = mipLevel(finish.color, axes, footprint);
  // #endregion footprint

  // #region color
  let color = sampleTexture(finish.color, uv, finish.wrap, level).rgb;
  // #endregion color

  var normal = vertex.normal;
  if (finish.normals.value != 0 && frame.normalMaps != 0) {
    let texel = sampleTexture(finish.normals, uv, finish.wrap, mipLevel(finish.normals, axes, footprint));
    normal = bendNormal(normal, axes, texel.rgb);
  }
  normal *= select(-1.0, 1.0, hit.front_face); // a leaf has two sides

  let albedo = select(color * getHitMaterial(hit).baseColor, levelColor(level), frame.showLevels != 0);
  let sunlight = traceShadow(getHitSurface(hit), frame.toSun, 1e30, SbtIndex(0, 0, 1));
  (*path).color = daylight(albedo, normal, frame.toSun, sunlight);
}
// #endregion shade
