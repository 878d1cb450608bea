  // #region color
  const TAPS = 8;
  // The footprint's long axis is the ray, laid flat on the surface. Our UV axes are at right angles.
  let stretch = (ray.dir - vertex.normal * dot(ray.dir, vertex.normal)) * footprint;
  let uvStretch = vec2f(dot(stretch, axes.u) / dot(axes.u, axes.u), dot(stretch, axes.v) / dot(axes.v, axes.v));
  let tapLevel = mipLevel(finish.color, axes, max(width, footprint / TAPS));
  var color = vec3f(0);
  for (var tap = 0; tap < TAPS; tap++) {
    let along = (f32(tap) + 0.5) / TAPS - 0.5;
    color += sampleTexture(finish.color, uv + along * uvStretch, finish.wrap, tapLevel).rgb / TAPS;
  }
  // #endregion color
