// #region reach
const reach = 0.6 * centresAndRadii[4 * i + 3];
// #endregion reach
