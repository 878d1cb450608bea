    // #region shadow
    let visibility = traceShadow(surface, lighting.toLight, 1e30, SbtIndex(0, 0, 1));
    // #endregion shadow
