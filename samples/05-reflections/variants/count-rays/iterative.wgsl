    // #region gather
    color = vec3f(f32(depth) / f32(frame.depth));
    throughput *= bounce.reflectance;
    // #endregion gather
