  // #region store
  let length = f32(path.bounces) / 6;
  textureStore(image, pixelOf(id.x), vec4f(pow(vec3f(length), vec3f(1.5, 3, 6)), 1));
  // #endregion store
