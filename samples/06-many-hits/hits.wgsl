// #region matte
struct Matte { color: vec3f }

@closest_hit
fn matte(
  @payload radiance: ptr<function, Radiance>,
  @record look: Matte,
  hit: RayIntersection,
) {
  let normal = getHitVertex(hit).normal;
  (*radiance).color = daylight(look.color, normal, TO_SUN, sunlightAt(hit));
}
// #endregion matte

// #region others
struct Glossy { color: vec3f, shininess: f32 }

@closest_hit
fn glossy(
  @payload radiance: ptr<function, Radiance>,
  @record look: Glossy,
  ray: RayDesc,
  hit: RayIntersection,
) {
  let normal = getHitVertex(hit).normal;
  let sunlight = sunlightAt(hit);
  // A glint where the surface mirrors the sun towards the eye.
  let glint = pow(saturate(dot(reflect(ray.dir, normal), TO_SUN)), look.shininess);
  (*radiance).color = daylight(look.color, normal, TO_SUN, sunlight)
    + SUN_COLOR * sunlight * glint;
}

struct Spotted { color: vec3f, spots: vec3f, spacing: f32 }

@closest_hit
fn spotted(
  @payload radiance: ptr<function, Radiance>,
  @record look: Spotted,
  hit: RayIntersection,
) {
  let vertex = getHitVertex(hit);
  // Space is filled with a grid of balls. A spot is where the surface cuts one.
  let inCell = fract(vertex.position / look.spacing) - 0.5;
  let color = select(look.color, look.spots, length(inCell) < 0.34);
  (*radiance).color = daylight(color, vertex.normal, TO_SUN, sunlightAt(hit));
}
// #endregion others

// #region more
// Room for a hit shader of your own.
// #endregion more
