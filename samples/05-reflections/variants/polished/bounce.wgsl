  // #region reflectance
  let grazing = pow(saturate(1 - abs(dot(ray.dir, normal))), 5);
  let varnish = mix(0.04, 1.0, grazing);
  bounce.light *= 1 - varnish;
  bounce.reflectance = mix(material.metallic * material.baseColor, vec3f(1), varnish);
  // #endregion reflectance
