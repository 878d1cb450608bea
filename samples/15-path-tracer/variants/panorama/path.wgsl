  // #region camera
  let place = (vec2f(pixel) + 0.5 + sampleFilter(nextPair())) / vec2f(launch.size.xy);
  let around = sin(PI * place.y) * onCircle(place.x);
  let dir = vec3f(-around.y, cos(PI * place.y), around.x);
  var path = startPath(RayDesc(RAY_FLAG_NONE, 0xff, 0, FAR, camera.position, dir));
  // #endregion camera
