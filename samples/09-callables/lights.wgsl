// #region data
// The question "what light do you send to this point?", and room for the answer.
struct Lighting {
  position: vec3f, // in
  toLight: vec3f,  // out: a unit vector
  distance: f32,   // out: how far a shadow ray must go
  color: vec3f,    // out: the light that arrives
}
// #endregion data

// #region directional
struct DirectionalLight { toLight: vec3f, color: vec3f }

@callable
fn directionalLight(@payload lighting: ptr<function, Lighting>, @record light: DirectionalLight) {
  (*lighting).toLight = light.toLight;
  (*lighting).distance = 1e30;
  (*lighting).color = light.color;
}
// #endregion directional

// #region point
struct PointLight { position: vec3f, radius: f32, color: vec3f }

fn shineFrom(source: vec3f, color: vec3f, lighting: ptr<function, Lighting>) {
  let offset = source - (*lighting).position;
  (*lighting).toLight = normalize(offset);
  (*lighting).distance = length(offset);
  (*lighting).color = color / dot(offset, offset);
}

@callable
fn pointLight(@payload lighting: ptr<function, Lighting>, @record light: PointLight) {
  shineFrom(light.position, light.color, lighting);
  // Stop short of the bulb's glass.
  (*lighting).distance = max((*lighting).distance - light.radius, 0);
}
// #endregion point

// #region spot
struct SpotLight { position: vec3f, aim: vec3f, angle: f32, color: vec3f }

@callable
fn spotLight(@payload lighting: ptr<function, Lighting>, @record light: SpotLight) {
  // #region source
  shineFrom(light.position, light.color, lighting);
  // #endregion source
  let axis = normalize(light.aim - light.position);
  let offAxis = degrees(acos(min(dot(-(*lighting).toLight, axis), 1)));
  // #region cone
  (*lighting).color *= 1 - smoothstep(0.8, 1, offAxis / light.angle);
  // #endregion cone
}
// #endregion spot
