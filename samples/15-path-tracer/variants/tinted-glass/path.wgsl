    // #region trace
    let surface = traceSurface(nextRay(path));
    let wasInGlass = surface.transmission > 0 && surface.eta < 1;
    if (wasInGlass) { path.throughput *= exp(-vec3f(0.1, 1.0, 4.0) * surface.distance); }
    // #endregion trace
