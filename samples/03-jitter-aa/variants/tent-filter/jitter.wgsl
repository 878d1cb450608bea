    // #region offset
    let offset = vec2f(random() + random(), random() + random()) - 0.5;
    // #endregion offset
