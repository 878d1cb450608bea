    // #region roulette
    if (nextNumber() >= maxComponent(path.throughput)) { break; }
    // #endregion roulette
