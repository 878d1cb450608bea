    // #region emission
    path.radiance += path.throughput * surface.emission;
    // #endregion emission
